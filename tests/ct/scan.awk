# Reads `llvm-objdump -dr --no-show-raw-insn` of the harness, with v0 symbols. Prints each function
# that handles secrets and has a division or a masked store. The last line counts those searched.
#
# It starts from the harness's `on_secrets` and from all of the library and Keccak, and follows
# every reference to another function. Of `general` it takes the kernels and the products: the rest
# divides public lengths and moduli, which a disassembly cannot tell from secrets.

function is_root(name) {
    if (name ~ /7general/) return name ~ /6Engine|8Pipeline|10on_secrets.*14check_products/
    return name ~ /10on_secrets/ || (name ~ /9realcyclo|6keccak/ && name !~ /10ct_harness/)
}

# Panics, formatting and the allocator see no secret.
function is_outside(name) {
    return name ~ /panic|4core3fmt|7raw_vec|__rust_|_Unwind/
}

# X25519 divides 256 by its public window width here.
function is_excused(name) {
    return name ~ /16curve25519_dalek.*11as_radix_2w/
}

function refer(name) {
    sub(/^\.text\.(unlikely\.)?/, "", name)
    sub(/[-+@].*/, "", name)
    if (name ~ /^__(aeabi_)?u?[il]?(div|mod)/) found[current] = name
    else if (name != current && !((current, name) in seen)) {
        seen[current, name]
        callees[current] = callees[current] " " name
    }
}

function visit(name,    list, count, i) {
    if (name in reached || !(name in defined) || is_outside(name)) return
    reached[name]
    searched++
    if (name in found && !is_excused(name)) print found[name], name
    count = split(callees[name], list, " ")
    for (i = 1; i <= count; i++) visit(list[i])
}

/^[0-9a-f]+ <.*>:$/ {
    label = substr($2, 2, length($2) - 3)
    if (label !~ /^(\$|\.L)/) defined[current = label]
    next
}
$2 ~ /^R_/ { refer($3); next }
$2 ~ /^(v?i?div|[usf]div)/ { found[current] = $2 }
# LLVM makes these from a selection that is stored. The packers' own have bytes and public masks.
$2 ~ /maskmov|gather|scatter/ || (/\) \{%k[1-7]\}$/ && $2 != "vmovdqu8") { found[current] = $2 }
/<.*>/ && $2 ~ /^(call|j|b|lea)/ {
    split($0, parts, /[<>]/)
    refer(parts[2])
}

END {
    for (name in defined) if (is_root(name)) visit(name)
    print searched + 0
}

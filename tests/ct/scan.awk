# Reads `llvm-objdump -dr --no-show-raw-insn` of the harness, with v0 symbols. Prints each function
# that handles secrets and has a division or a masked store. The last line counts those searched.
#
# It starts from the harness's `on_secrets` and from all of the library and Keccak, and follows
# every reference to another function. Of `general` it takes the kernels and the products: the rest
# divides public lengths and moduli, which a disassembly cannot tell from secrets.

function is_root(name) {
    # Only constants call these. A function that did would lead here.
    if (name ~ /8Rounding3new|7modular.*7Modulus(3new|5ratio|7centred|7prepare|12power_of_two)/) return 0
    if (name ~ /7backend6bounds|4ring(5shape|11transformed10lazy_terms|3dct(7cosines|8twiddles|8schedule.*(7Planner|8Schedule(3new|6prefer))))/) return 0
    if (name ~ /7general/) return name ~ /6Engine|8Pipeline|3rns7kernels|10on_secrets.*14check_products/
    return name ~ /10on_secrets/ || (name ~ /9realcyclo|6keccak/ && name !~ /10ct_harness/)
}

# These see no secret: panics, formatting, the allocator, and counting the chunks of a slice.
# Of the C library, only the functions on memory do.
function is_outside(name) {
    return name !~ /^(_R|_ZN|OUTLINED|__aeabi|mem|bcmp)/ ||
        name ~ /panic|4core3fmt|7raw_vec|__rust_|_Unwind/ ||
        name ~ /4core.*Chunks.*(ZipImpl.*3new|NoCoerce4size|9size_hint)/
}

# curve25519-dalek divides 256 by a window width.
function is_excused(name) {
    return name ~ /16curve25519_dalek.*11as_radix_2w/
}

# Each object file numbers its outlined functions from zero.
function unique(name, address) {
    if (name !~ /^OUTLINED/) return name
    sub(/^0x|^0+/, "", address)
    return name "_" (archive ? objects : address)
}

function refer(name, address) {
    sub(/^\.text\.(unlikely\.)?/, "", name)
    sub(/[-+@].*/, "", name)
    name = unique(name, address)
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

/file format/ { objects++; archive = /\.a\(/ }
/^[0-9a-f]+ <.*>:$/ {
    label = substr($2, 2, length($2) - 3)
    if (label !~ /^(\$|\.L)/) defined[current = unique(label, $1)]
    next
}
$2 ~ /^R_/ { refer($3); next }
$2 ~ /^(v?i?div|[usf]div)/ { found[current] = $2 }
# LLVM makes these from a selection that is stored. The packers' own have bytes and public masks.
$2 ~ /maskmov|gather|scatter/ || (/\) \{%k[1-7]\}$/ && $2 != "vmovdqu8") { found[current] = $2 }
/<.*>/ && $2 ~ /^(call|j|b|lea)/ {
    split($0, parts, /[<>]/)
    refer(parts[2], $3)
}

END {
    for (name in defined) if (is_root(name)) visit(name)
    print searched + 0
}

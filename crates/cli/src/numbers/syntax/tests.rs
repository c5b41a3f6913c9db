use super::{Error, Meaning, Number, Wanted, parse};

const POWERS: Wanted = Wanted {
    meaning: Meaning::PowerCoefficients,
    modulus: Some(3329),
};

fn read_as(text: &str, wanted: Wanted) -> Result<Vec<i64>, Error> {
    parse(text, wanted, |n| {
        n.to_string().parse().map_err(|_| "large".into())
    })
}

fn assert_read(texts: &[&str], expected: &[i64]) {
    for text in texts {
        let read = read_as(text, POWERS).unwrap_or_else(|error| panic!("{text}: {error:?}"));
        assert_eq!(read, expected, "{text}");
    }
}

fn assert_refused(wanted: Wanted, cases: &[(&str, usize, &str)]) {
    for &(text, line, cause) in cases {
        let error = read_as(text, wanted).expect_err(text);
        assert!(error.message.contains(cause), "{text}: {error:?}");
        assert_eq!(error.line, line, "{text}");
    }
}

#[test]
fn common_spellings_give_the_same_list() {
    let spellings = [
        "1 -2 300",
        "1\n-2\n\n300\n",
        "1,-2,300,",
        "1,,\n-2,,\n,,\n300,,",
        "1;-2;300",
        "\t+1,\u{a0}−2, 300",
        "# a, [b\n1 # one\n-2 300",
        "[1, -2, 300]",
        "[\n  \"1\",\n  \"-2\",\n  \"300\"\n]",
        "(1, -2, 300)",
        "{1, -2, 300}",
        "{\"1\", \"-2\", \"300\"}",
        "[1,-2,300]~;",
        "[[ 1 -2 300]]",
        "Vecsmall([1, -2, 300])",
        "vector(\n[1, -2, 300])",
        "1.000000000000000000e+00\n-2.000000000000000000e+00\n3.000000000000000000e+02\n",
        "[1.0, -2.0, 300.0]",
        "[  1.  -2. 300.]",
        "1.000\n-2.000\n300.000",
        "1E+00,-2,3E+02",
        "10e-1 -.2e1 0.03e4",
        "[np.int64(1), np.float64(-2.0), np.uint16(300)]",
        "np.int64(1)\nnp.int64(-2)\nnp.int64(300)",
        "[mpz(1), Integer(-2), fmpz(300)]",
        "array([  1,  -2,\n       300], dtype=int16)",
        "np.array([1, -2, 300], dtype='>i2')",
        "a = [1, -2, 300];",
        "# saved\n%1 = [1, -2, 300]",
        "a_1:=[1, -2, 300];",
        "a = 1 -2 300\n# saved",
        "a =\n1\n-2\n300",
        "a = [1,\n-2,\n300]",
        "a = 1, -2,\n300",
        "Out[3]: array([1, -2, 300])",
        "[Mod(1, 3329), Mod(-2, 3329),\nMod(300,\n3329)]",
        r#"{"basis": "power", "modulus": 3329, "coefficients": [1, -2, 300], "n": 7}"#,
    ];
    assert_read(&spellings, &[1, -2, 300]);
    assert_read(&["[]", "array([], dtype=int64)"], &[]);
    assert_read(&["-0.0", "0e5"], &[0]);
}

#[test]
fn a_column_may_have_a_header_and_an_index() {
    let tables = [
        "coefficient\n5\n6\n7",
        "# saved\n\"Coefficient a0\",, # b\n\"5\",,\n6.0,,\n\n7,,\n",
        "x\n5\n6\n7",
        "Results of run 2\n\na\n5\n6\n7",
        "sep=;\nindex;value\n0;5\n1;6\n2;7",
        "degree coefficient\n0 5\n1 6\n2 7",
        ",0\n0,5\n1,6\n2,7",
        "\t0\n0\t5\n1\t6\n2\t7",
        "\t\"0\"\n\"0\"\t5\n\"1\"\t6\n\"2\"\t7",
        ",coefficient\n0,5\n1,6\n2,7",
        "\"\",\"x\"\n\"1\",5\n\"2\",6\n\"3\",7",
        "Results\n\"\"\na\n5\n6\n7",
        "a,note\n5,\"one, two\"\n6,\n7,run 3",
        ",a,note\n0,5,one\n1,6,two\n2,7,",
        "```csv\na\n5\n6\n7\n```\n",
        "coefficients:\n[5, 6, 7]",
        "3 3329  5 6 7\n",
    ];
    assert_read(&tables, &[5, 6, 7]);
}

#[test]
fn polynomials_give_their_coefficients() {
    let polynomials = [
        "x^3 - 2*x + 1",
        "x**3 - 2*x + 1\n",
        "1 - 2x + x³",
        "1.0 − 2.0·x + 0.0·x² + 1e0·x³",
        "-2*t + t^3 + 1*t^0",
        "x^3 + (-2)*x - (-1)",
        "xbar^3 + -2*xbar + 1",
        "f(x) = x^3 # cubic\n - 2*x\n + 1;",
        "%2 = Mod(1, 3329)*x^3 + Mod(-2, 3329)*x + Mod(1, 3329)",
        "((x^3) + (-2*x)) + (1)",
    ];
    assert_read(&polynomials, &[1, -2, 0, 1]);
    assert_read(&["3*x**2 + 2*x + 1"], &[1, 2, 3]);
    assert_read(&["x", "x\n"], &[0, 1]);
    assert_read(&["-x - 1"], &[-1, -1]);
}

#[test]
fn a_list_that_is_only_wrapped_keeps_its_numbers() {
    for text in [
        "1,234",
        "1,0",
        "[1,234\n5]",
        "1,2\n3,4\n5,6",
        "0 1\n2 3\n4",
        "0,5,\n1,6,\n2,7",
        "0 5\n1 6\n2",
        "1 2 3\n2 5 6",
        "[0,5\n1,6\n2,7]",
        "[1,00\n2,00]",
        "[1 024\n2 048\n5]",
        "01,02\n03,04",
        "100 200\n300 400\n5",
        "1 234\n5",
        "001 024\n007 048",
        "  1 234\n 12 345",
        "3 1 2 3",
        "3  1  2  3",
        "2  1 2 3",
        "  2   2\n  7",
        "\t0\n\t5",
        "\t0,\n\t5,\n\t7,",
        "\t0;\n\t5;\n\t7;",
        "\t\"0\",\n\t\"5\"",
        "\t'0'\n\t'5'",
        "1 2 3\n4\n5",
        "1,0,\n2,\n3",
        "1,50\n2",
        "1,50\n2,25\n7,75",
        "0,5\n1,6\n3,7\n7,1",
        "[  1 234]",
    ] {
        let runs = text.split(|c: char| !c.is_ascii_digit());
        let expected: Vec<_> = runs.filter_map(|run| run.parse().ok()).collect();
        assert_read(&[text], &expected);
    }
    let wide = format!("1 234\n{:040}\n{:040}", 5, 6);
    assert_read(&[&wide], &[1, 234, 5, 6]);
}

#[test]
fn floats_are_read_up_to_where_they_may_be_rounded() {
    assert_read(&["9.9999E+10"], &[99_999_000_000]);
    assert_read(
        &["9007199254740991.0", "9.007199254740991000e+15"],
        &[(1 << 53) - 1],
    );
    assert_read(
        &["1e+06", "1.000000e+06", "1.0000e+06", "0.000001e12"],
        &[1_000_000],
    );
    assert_read(&["1.40000000e+09", "1.4e9"], &[1_400_000_000]);
    assert_read(
        &["1.23457E+06", "1.234570e+06", "1.234570000000000000e+06"],
        &[1_234_570],
    );
    let cases = [
        ("[1.00000000e+00\n 1.23456789e+09]", 2, "rounded"),
        ("1.23456780e+09", 1, "rounded"),
        ("-1.23457e+06", 1, "rounded"),
        ("1.00001e+06*x", 1, "rounded"),
        ("1E+11", 1, "rounded"),
        ("1\n1.23457E+12", 2, "rounded"),
        ("9007199254740992.0", 1, "rounded"),
        ("1.000000000000000000e+300", 1, "rounded"),
        ("1e999999999", 1, "too large an exponent"),
        ("1e-99999999999999999999", 1, "too large an exponent"),
        ("1e-1", 1, "not a whole number"),
        ("1.0000000000000000001", 1, "not a whole number"),
        ("array([1.], dtype=float32)", 1, "rounded"),
        ("[np.float32(1.0)]", 1, "rounded"),
    ];
    assert_refused(POWERS, &cases);
}

#[test]
fn what_has_two_readings_is_refused() {
    let cases = [
        ("7\n1,234\n", 2, "one number or several"),
        ("1,024", 1, "one number or several"),
        ("1,234.00", 1, "one number or several"),
        ("5\n2.000", 2, "thousands"),
        ("a\n5\n2.000", 3, "thousands"),
        ("1,00\n2,00\n3,00", 1, "decimal comma"),
        ("5,0\n-7,0", 1, "decimal comma"),
        ("1,4E+03", 1, "decimal comma"),
        ("1.000,00", 1, "decimal comma"),
        ("4\n2,5\n7", 2, "decimal comma"),
        ("1,5 2,5", 1, "decimal comma"),
        ("1,00;2,00", 1, "decimal comma"),
        ("1 024\n2 048\n5", 1, "spaces in numbers"),
        ("1 234\n-12 345\n5", 1, "spaces in numbers"),
        ("5\n123 456\n7", 2, "spaces in numbers"),
        ("1 024.00", 1, "spaces in numbers"),
        ("[1 234, 5]", 1, "drop the space"),
        ("5;1 234", 1, "drop the space"),
        ("0,5\n1,6\n2,7", 1, "an index"),
        ("1\t5\n2\t6", 1, "an index"),
        ("2 5\n1 6\n0 7", 1, "an index"),
        ("0.0 5.0 8.0\n1.0 6.0 8.0\n2.0 7.0 8.0", 1, "an index"),
        ("   0\n0  5\n1  6", 2, "an index"),
        ("3  1 2 3", 1, "length, or a coefficient"),
        ("x\n-1", 1, "a header or a term"),
        ("1 234\n5\n6\n7", 1, "spaces in numbers"),
        ("1 234\n567\n890", 1, "spaces in numbers"),
        ("1,0\n2\n3", 1, "decimal comma"),
        ("1,50\n2\n3", 1, "decimal comma"),
        ("n = 3\n5\n6\n7", 1, "`3` could be a parameter"),
        ("# saved\nq = 3329; # prime\n1\n2\n3", 2, "a parameter"),
        ("n = 3\n5 6 7", 1, "a parameter"),
        ("n=3,\n5,6,7", 1, "a parameter"),
        ("n=np.int64(3)\n5 6 7", 1, "a parameter"),
        ("shape = 2, 2\n5 6\n7 8", 1, "a parameter"),
        ("n = 3\n-x^2 + x", 1, "a parameter"),
    ];
    assert_refused(POWERS, &cases);
}

#[test]
fn a_stated_basis_or_modulus_must_be_the_wanted_one() {
    let json = r#"{"basis": "power", "modulus": 3329, "coefficients": [1]}"#;
    let residues = ["[Mod(1, 3329)]", "Mod(1, 3329)*x", "3 3329  1 2 3", json];
    for (modulus, cause) in [(Some(7), "but --modulus is 7"), (None, "no --modulus")] {
        assert_refused(
            Wanted { modulus, ..POWERS },
            &residues.map(|text| (text, 1, cause)),
        );
    }
    for (meaning, cause) in [
        (Meaning::VCoefficients, "--basis"),
        (Meaning::Primes, "primes"),
    ] {
        let cases = ["x + 1", "3 3329  1 2 3", json].map(|text| (text, 1, cause));
        assert_refused(Wanted { meaning, ..POWERS }, &cases);
    }
}

#[test]
fn errors_name_the_line_and_the_cause() {
    let cases = [
        ("", 1, "no numbers"),
        ("1\n2.5", 2, "`2.5` is not a whole number"),
        ("1\n\n- 2", 3, "`-` is not"),
        ("a 1\n1", 1, "a comment starts with #"),
        ("1\u{a0}000", 1, "is not a whole number"),
        ("[1 2 ... 9]", 1, "left out"),
        ("1\n#DIV/0!\n3", 2, "spreadsheet"),
        ("1,#N/A,3", 1, "spreadsheet"),
        ("vector(3)", 1, "a list in brackets"),
        ("1,,2", 1, "empty"),
        (",1", 1, "empty"),
        ("[1,\n2\n", 2, "ends before"),
        ("[1)", 1, "matches no"),
        ("[1]\n[2]", 2, "follows the list's end"),
        ("[[1],[2]]", 1, "follows the list's end"),
        ("1 [2]", 1, "flat"),
        ("[1,2;3,4]", 1, "flat"),
        ("1\n99999999999999999999", 2, "large"),
        ("\x1b[2J", 1, "`\u{fffd}`"),
        ("Pol([1, 2])", 1, "`Pol` is not"),
        ("[Mod(1)]", 1, "Mod(number, modulus)"),
        ("4 3329  1 2 3", 1, "but 3 coefficients follow"),
        ("{\"a\": [1]}", 1, "no list \"coefficients\""),
        ("{\"coefficients\":\n[1", 2, "not valid JSON"),
        ("coefficient", 1, "is not a whole number"),
        ("NaN\n5", 1, "`NaN` is not"),
        ("l0\n5", 1, "`l0` is not"),
        ("a\nmissing\n5", 2, "`missing` is not"),
        ("a\n1,5", 2, "not one number under the header `a`"),
        ("a,b\n0,5\n1,6", 1, "several columns"),
        (",0\n0,5\n2,7", 3, "the index is `2`, not 1"),
        (",0\n0,5\n1,\n2,7", 3, "not one number"),
        ("a,note\n5,00,one", 1, "several columns"),
        ("a,note\n5,one\n,two", 3, "a cell is empty"),
        ("n/a\n-5", 1, "`n/a` is not"),
        ("5\n\"1,024\"", 2, "no marks between its digits"),
        (",0\n0,five", 2, "`five` is not"),
        (",0\n(3)", 2, "not one number"),
        ("5k", 1, "`5k` is not"),
        ("x^99999999999", 1, "too large: the limit is 4194303"),
        ("x^4194304", 1, "too large"),
        ("x^-1", 1, "an exponent of 0 or more"),
        ("x^2^3", 1, "not `^`"),
        ("x^2 +\n", 1, "ends before a term"),
        ("x^2/2", 1, "whole coefficients"),
        ("0.5*x", 1, "not a whole number"),
        ("(x + 1)*(x - 1)", 1, "expanded"),
        ("x^2 - (x + 1)", 1, "expanded"),
        ("(x + 1", 1, "ends before `)`"),
        ("x^2 + y", 1, "two variables"),
        ("x + 1 +\n2*x", 2, "two terms have degree 1"),
        ("x^2 + 1\nx + 1", 2, "expected `+` or `-`"),
        ("x + O(x^2)", 1, "not `O`"),
        ("Mod(x, x^2 + 1)", 1, "lift()"),
    ];
    assert_refused(POWERS, &cases);
}

#[test]
fn residues_of_long_numbers_are_exact() {
    for x in [0, 1, -1, -97, i128::MAX, -i128::MAX, 10i128.pow(36)] {
        for q in [2, 97, 1 << 62, u64::MAX] {
            let residue = Number::new(&x.to_string()).unwrap().residue(q);
            assert_eq!(i128::from(residue), x.rem_euclid(q.into()));
        }
    }
}

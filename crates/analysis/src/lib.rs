//! Analysis of real cyclotomic rings.

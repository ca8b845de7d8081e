//! Each sample has a snapshot of its formatted text.

use crate::check;

macro_rules! samples {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(check(include_str!(concat!("samples/", stringify!($name), ".xbase"))));
        }
    )*};
}

samples!(comments control declarations expressions long_lines);

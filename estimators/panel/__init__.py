"""Units seen in several periods. Data are in long form: `y` is `(..., rows)`, and a `Panel` says whose each row is."""

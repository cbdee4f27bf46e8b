(** The probability library: measurability, expectations, means and chances. *)
From GapFree Require Export Measurability Expectation Means MatrixMeans Chance.

"""Writes a small made-up table as polars 1.44 saves it. Run it in this folder."""
import polars as pl

regions = ["west", "east", None, "north"]
table = pl.DataFrame({
    "amount": [1.5, 2, 3, 4],
    "category": pl.Series(regions, dtype=pl.Categorical),
    "enum": pl.Series(regions, dtype=pl.Enum(["north", "west", "east"])),
})
table.write_ipc("polars.arrow", compression="lz4")
table.write_parquet("polars.parquet")

"""Writes this folder's Stata files with pandas, and its workbook with openpyxl."""

import datetime

import numpy as np
import openpyxl
import pandas as pd

frame = pd.DataFrame(
    {
        "wage": np.array([1.5, np.nan, -2000]),
        "region": ["north", "south, far", ""],
        "works": pd.Categorical(["yes", "no", "yes"]),
        "share": np.array([0.1, np.nan, 3.354], dtype="float32"),
        "small": np.array([100, -127, 77], dtype="int8"),
        "middle": np.array([32740, -32767, 7777], dtype="int16"),
        "large": np.array([2147483620, -5, 77777777], dtype="int32"),
        "note": ["é", "", "long"],
    }
)
for version, order in [(114, "<"), (114, ">"), (117, ">"), (118, "<"), (119, "<")]:
    frame.to_stata(
        f"format{version}{'-big' if order == '>' else ''}.dta",
        version=version,
        byteorder=order,
        write_index=False,
        time_stamp=datetime.datetime(2000, 1, 1),
        convert_strl=["note"] if version > 114 else None,
    )

book = openpyxl.Workbook()
book.active.title = "empty"
sheet = book.create_sheet("wages")
for row in [
    [None, "Wages of three people"],
    [],
    [None, "wage", "région", "works", "typed", "odd"],
    [None, 1.5, "north", True, "1,5", 1.234],
    [],
    [None, "#N/A", "south, far", False, 2.5, "#DIV/0!"],
    [None, -2000, None, True, " 3 ", "=1+1"],
]:
    sheet.append(row)
other = book.create_sheet("other")
other.append(["x"])
other.append([7])
book.save("book.xlsx")

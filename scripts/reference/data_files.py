"""Writes the small files in tests/Unit/Reference/files with NumPy, SciPy, the wave module and openpyxl."""

import datetime
import pathlib
import wave

import numpy as np
import openpyxl
from scipy.io import wavfile

folder = pathlib.Path(__file__).parents[2] / "tests/Unit/Reference/files"
folder.mkdir(exist_ok=True)

signed = np.array([3, -100, 7])
for code in "<f2 <f4 >f4 >f8 <f16 i1 <i2 >i2 <i4 >i8".split():
    np.save(folder / f"signed-{code.replace('<', '').replace('>', 'big-')}.npy", signed.astype(code))
for code in "u1 >u2 <u4 <u8".split():
    np.save(folder / f"unsigned-{code.replace('<', '').replace('>', 'big-')}.npy", np.array([3, 200, 7], code))

cube = np.arange(12.0).reshape(2, 3, 2)
np.save(folder / "cube.npy", cube)
np.save(folder / "cube-fortran.npy", np.asfortranarray(cube))
np.save(folder / "timed-fortran.npy", np.array([0.25 * np.arange(10), np.arange(10) % 3]).T)
np.save(folder / "complex.npy", np.array([1j]))
with open(folder / "signed-row-version-2.npy", "wb") as file:
    np.lib.format.write_array(file, signed.reshape(1, 3), version=(2, 0))

sound = np.array([0.5, -0.25, 0])
wavfile.write(folder / "sound-u8.wav", 8000, (128 + 128 * sound).astype("u1"))
wavfile.write(folder / "sound-i16.wav", 8000, (2**15 * sound).astype("i2"))
wavfile.write(folder / "sound-i32.wav", 8000, (2**31 * sound).astype("i4"))
wavfile.write(folder / "sound-f32.wav", 8000, sound.astype("f4"))
wavfile.write(folder / "sound-f64.wav", 8000, sound)
with wave.open(str(folder / "sound-i24.wav"), "wb") as file:
    file.setparams((1, 3, 8000, 0, "NONE", ""))
    file.writeframes(b"".join(int(2**23 * value).to_bytes(3, "little", signed=True) for value in sound))

book = openpyxl.Workbook()
book.active.title = "Notes"
book.active.append(["Measured on the north mast"])
sheet = book.create_sheet("Wind")
for row in [["Mast report"], [], [None, "time", "speed (m/s)"]]:
    sheet.append(row)
for step, speed in enumerate([1.5, None, "-2.25", 30]):
    sheet.append([None, datetime.datetime(2024, 1, 31, 23, 59, 59, 900_000) + step * datetime.timedelta(seconds=0.05), speed])
book.save(folder / "wind.xlsx")
sheet = book.create_sheet("Broken")
for row in [["y"], [1], [2], ["#DIV/0!"], [4], [5]]:
    sheet.append(row)
book.save(folder / "two-sheets.xlsx")

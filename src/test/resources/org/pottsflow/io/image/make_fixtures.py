"""Writes the files in fixtures/, with writers that share no code with PottsFlow's readers.

Run it in this folder. It needs NumPy, Pillow, tifffile, tiffcp, Netpbm and ImageMagick; the files
in the repository come from Pillow 9.4 and tifffile 2023.2.3. A file with a row in fixtures.csv
holds the pattern of Patterns.java that the row names.
"""

import os
import subprocess

import numpy as np
import tifffile
from PIL import Image, ImageCms

T, C, Z, Y, X = np.ogrid[:2, :4, :5, :18, :19]
NOISE = (37 * X + 101 * Y + 59 * C + 83 * Z + 149 * T + 7 * X * Y) * 40503 % 65536
RAMP = 60 + 4 * X * (C == 0) + 5 * Y * (C == 1) + (120 - 3 * X - 2 * Y) * (C == 2)
rows = ["file,pattern,bits,offset,channels,depth,frames,tolerance"]


def noise(bits, channels=1):
    planes = NOISE[0, :channels, 0] >> (16 - bits)
    return np.moveaxis(planes, 0, -1).squeeze().astype("u1" if bits <= 8 else "u2")


def add(name, pattern="NOISE", bits=8, offset=0, channels=1, depth=1, frames=1, tolerance=0):
    rows.append(",".join(map(str, (name, pattern, bits, offset, channels, depth, frames, tolerance))))
    return name


def run(command):
    subprocess.run(command, shell=True, check=True)


def netpbm(bits, channels):
    with open("source", "wb") as file:
        file.write(b"P%d\n# comment\n19 18\n%d\n" % (5 if channels == 1 else 6, 2**bits - 1))
        file.write(noise(bits, channels).astype(">u2" if bits > 8 else "u1").tobytes())


def pictures():
    rgb, grey, rgba = (Image.fromarray(noise(8, channels)) for channels in (3, 1, 4))
    for kind in ("png", "bmp", "webp", "tif"):
        rgb.save(add(f"rgb.{kind}", channels=3), lossless=True)
    for kind in ("png", "bmp", "gif"):
        grey.save(add(f"grey.{kind}"))
    for kind in ("png", "webp", "tif"):
        rgba.save(add(f"rgba.{kind}", channels=3), lossless=True, exact=True)
    Image.merge("LA", (grey, rgba.getchannel("A"))).save(add("grey-alpha.png"))
    rgb.save(add("colour-key.png", channels=3), transparency=rgb.getpixel((0, 0)))
    few = Image.fromarray(noise(1, 3))
    for kind in ("png", "gif", "bmp", "tif"):
        indexed = Image.fromarray(noise(1, 3) @ np.array([4, 2, 1], "u1"))
        indexed.putpalette([index >> bit & 1 for index in range(8) for bit in (2, 1, 0)])
        indexed.save(add(f"palette.{kind}", bits=1, channels=3))
    few.save(add("packed-palette.webp", bits=1, channels=3), lossless=True, method=6, quality=100)
    # Four diagonal stripes, for which libwebp uses a palette and prediction together.
    stripes = ((X + Y)[0, 0, 0] * 4 // 37 * 85).astype("u1")
    Image.fromarray(stripes).save("palette-predicted.webp", lossless=True, method=5, quality=75)
    first, second = (np.moveaxis(NOISE[t, :3, 0] >> 14, 0, -1).astype("u1") for t in range(2))
    Image.fromarray(first).save(add("animation.gif", bits=2, channels=3, frames=2),
                                save_all=True, append_images=[Image.fromarray(second)])
    for bits, channels in ((1, 1), (2, 1), (4, 1), (16, 1), (16, 3)):
        netpbm(bits, channels)
        name = add(f"interlaced-{bits}x{channels}.png", bits=bits, channels=channels)
        run(f"pnmtopng -force -interlace source > {name}")
    run(f"pamtopam < source > {add('deep.pam', bits=16, channels=3)}")
    netpbm(12, 1)
    run(f"cp source {add('12-bit.pgm', bits=12)}")
    run(f"pnmtoplainpnm source > {add('text.pgm', bits=12)}")
    Image.fromarray(noise(1) > 0).save(add("bitmap.pbm", bits=1))


def photographs():
    ramp = Image.fromarray(np.moveaxis(RAMP[0, :3, 0], 0, -1).astype("u1"))
    # A profile with red and green exchanged, which must not change the values.
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    profile = profile.replace(b"rXYZ", b"tXYZ").replace(b"gXYZ", b"rXYZ").replace(b"tXYZ", b"gXYZ")

    def lossy(name, channels=3):
        return add(name, "RAMP", channels=channels, tolerance=8)

    ramp.save(lossy("progressive.jpg"), quality=98, progressive=True)
    ramp.save(lossy("profile.jpg"), quality=98, icc_profile=profile)
    ramp.save(lossy("lossy.webp"), quality=98, icc_profile=profile)
    ramp.getchannel("R").save(lossy("grey.jpg", 1), quality=98)
    ramp.convert("CMYK").save(lossy("cmyk.jpg"), quality=98)
    ramp.save(add("predicted.webp", "RAMP", channels=3), lossless=True)
    ramp.save("source", "TIFF")
    run(f"convert source -colorspace CMYK -quality 98 {lossy('ycck.jpg')}")
    run(f"convert source -colorspace CMYK {lossy('cmyk.tif')}")
    run(f"tiffcp -c jpeg:98 -r 16 source {lossy('jpeg-strips.tif')}")
    # What a camera stores under each EXIF code is the inverse of the turn that shows it.
    stored = (None, Image.FLIP_LEFT_RIGHT, Image.ROTATE_180, Image.FLIP_TOP_BOTTOM,
              Image.TRANSPOSE, Image.ROTATE_90, Image.TRANSVERSE, Image.ROTATE_270)
    for code, turn in enumerate(stored, 1):
        exif = Image.Exif()
        exif[274] = code
        turned = ramp if turn is None else ramp.transpose(turn)
        for kind in ("jpg", "png", "webp", "tif") if code == 6 else ("jpg",):
            turned.save(lossy(f"turned-{code}.{kind}"), quality=98, exif=exif.tobytes())


def tiffs():
    for dtype, offset, options in (
        ("i2", -32768, "-B -c lzw:2 -r 5"),
        ("u2", 0, "-8 -c zip:2 -t -w 16 -l 16"),
        ("i4", -70000, "-c packbits"),
        ("u4", 1 << 23, "-B -c zip:2"),
        ("f4", -0.25, "-c zip:3"),
        ("f8", 0.5, "-c lzw:3"),
    ):
        tifffile.imwrite("source", (noise(16) + np.float64(offset)).astype(dtype))
        run(f"tiffcp {options} source {add(f'{dtype}.tif', bits=16, offset=offset)}")
    tifffile.imwrite(add("f2.tif", offset=-0.5), (noise(8) - 0.5).astype("f2"))
    tifffile.imwrite(add("min-is-white.tif"), noise(8), photometric="miniswhite")
    tifffile.imwrite("source", noise(1) > 0)
    for compression in ("g3", "g4"):
        run(f"tiffcp -c {compression} source {add(f'{compression}.tif', bits=1)}")
    netpbm(4, 1)
    run(f"pnmtotiff -minisblack source > {add('4-bit.tif', bits=4)}")
    run("tiffcp -c zstd 4-bit.tif zstd.tif")
    tifffile.imwrite(add("planar-tiles.tif", bits=16, channels=3), np.moveaxis(noise(16, 3), -1, 0),
                     photometric="rgb", planarconfig="separate", tile=(16, 16), compression="zlib")
    tifffile.imwrite(add("fourth-channel.tif", channels=4), noise(8, 4),
                     photometric="rgb", extrasamples=["unspecified"])
    with tifffile.TiffWriter(add("pyramid.tif")) as file:
        file.write(noise(8, 3)[::4, ::4], subfiletype=1)
        file.write(noise(8))
        file.write(noise(8)[::2, ::2])
    with tifffile.TiffWriter("mixed-pages.tif") as file:
        file.write(noise(8))
        file.write(noise(8)[:5])


def stacks():
    stack = (NOISE[:, :2, :3] >> 8).astype("u1")
    shape = dict(channels=2, depth=3, frames=2)
    grey = dict(photometric="minisblack")
    tifffile.imwrite(add("pages.tif", depth=5), (NOISE[0, 0] >> 8).astype("u1"), metadata=None)
    tifffile.imwrite(add("one-directory.tif", **shape), stack.swapaxes(1, 2), imagej=True,
                     truncate=True, resolution=(4, 2),
                     metadata=dict(axes="TZCYX", spacing=3, unit="um"))
    tifffile.imwrite(add("named-axes.tif", **shape), stack, metadata=dict(axes="TCZYX"), **grey)
    tifffile.imwrite("unnamed-axes.tif", stack[0], **grey)
    for axes in ("TCZ", "ZTC"):
        sizes = dict(PhysicalSizeX=0.2, PhysicalSizeY=0.3, PhysicalSizeZ=1500, PhysicalSizeZUnit="nm")
        tifffile.imwrite(add(f"{axes}.ome.tif", **shape),
                         stack.transpose(*map("TCZ".index, axes), 3, 4),
                         metadata=dict(axes=axes + "YX", **sizes), **grey)
    entity = ('<!DOCTYPE OME [<!ENTITY one SYSTEM "one.txt">]><OME><Image>&one;'
              '<Pixels DimensionOrder="XYCZT"/></Image></OME>')
    tifffile.imwrite("entity.ome.tif", noise(8), description=entity, metadata=None, ome=False)


os.makedirs("fixtures", exist_ok=True)
os.chdir("fixtures")
for part in (pictures, photographs, tiffs, stacks):
    part()
os.remove("source")
with open("../fixtures.csv", "w", encoding="ascii") as table:
    table.write("\n".join(rows) + "\n")

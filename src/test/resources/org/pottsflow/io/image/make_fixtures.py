"""Writes the files in fixtures/, with writers that share no code with PottsFlow's readers.

Run it in this folder. It needs NumPy, Pillow, tifffile, nibabel, pydicom, h5py, tiffcp, Netpbm and
ImageMagick; the files in the repository come from Pillow 9.4 and tifffile 2023.2.3.
A file with a row in fixtures.csv holds the pattern of Patterns.java that the row names.
"""

import gzip
import io
import json
import os
import struct
import subprocess

import h5py
import nibabel
import numpy as np
import pydicom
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
    run(f"tiffcp -c zstd 4-bit.tif {add('zstd.tif', bits=4)}")
    run("tiffcp -c lzma 4-bit.tif lzma.tif")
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


def packed(codes, lowest_first):
    """Bytes from (value, width) pairs."""
    bits = "".join(format(value, f"0{width}b")[::-1 if lowest_first else 1] for value, width in codes if width)
    bits += "1" * (-len(bits) % 8)
    return bytes(int(bits[i:i + 8][::-1 if lowest_first else 1], 2) for i in range(0, len(bits), 8))


def old_lzw(data):
    table, codes, string = {bytes([i]): i for i in range(256)}, [(256, 9)], b""
    for byte in (bytes([value]) for value in data):
        if string + byte not in table:
            codes.append((table[string], max(9, (len(table) + 1).bit_length())))
            table[string + byte], string = len(table) + 2, b""
        string += byte
    width = max(9, (len(table) + 1).bit_length())
    return packed([*codes, (table[string], width), (257, width)], True)


def retag(name, **values):
    with tifffile.TiffFile(name, mode="r+") as file:
        for tag, value in values.items():
            file.pages[0].tags[tag].overwrite(value)


def unusual_tiffs():
    grey = dict(photometric="minisblack", metadata=None)
    tifffile.imwrite(add("old-lzw.tif", bits=16), noise(16), **grey)
    start, strip = os.path.getsize("old-lzw.tif"), old_lzw(noise(16).tobytes())
    with open("old-lzw.tif", "ab") as file:
        file.write(strip)
    retag("old-lzw.tif", Compression=5, StripOffsets=start, StripByteCounts=len(strip))
    inks = np.dstack([255 - noise(8, 3), 0 * noise(8), noise(8)])
    tifffile.imwrite(add("cmyk-extra.tif", channels=3), inks, photometric="separated", extrasamples=["unspecified"], metadata=None)
    colors = [(index >> bit & 1) << 8 for bit in (2, 1, 0) for index in range(256)]
    tifffile.imwrite(add("palette-extra.tif", bits=1, channels=3), np.dstack([noise(1, 3) @ np.array([4, 2, 1], "u1"), noise(8)]),
                     extrasamples=["unspecified"], extratags=[(320, "H", 768, colors)], **grey)
    retag("palette-extra.tif", PhotometricInterpretation=3)
    for name, array, axes, shape in (
        ("four-channels", NOISE[0, :, 0], "CYX", dict(channels=4)),
        ("channels-last", np.moveaxis(NOISE[0, :, 0], 0, -1), "YXC", dict(channels=4)),
        ("three-slices", NOISE[:, :2, :3], "TCZYX", dict(channels=2, depth=3, frames=2)),
        ("four-slices", NOISE[0, 0, :4], "ZYX", dict(depth=4)),
    ):
        tifffile.imwrite(add(f"{name}.tif", bits=16, **shape), array.astype("u2"), metadata=dict(axes=axes))
    tifffile.imwrite("three-by-three.tif", NOISE[0, :3, :3].astype("f4"))
    tifffile.imwrite("no-data.tif", noise(16), extratags=[(42113, "s", 0, str(noise(16)[2, 1]))], **grey)
    tifffile.imwrite("labkit.tif", noise(8), imagej=True, resolution=(2, 2), metadata=dict(unit="null"))
    tifffile.imwrite("printed.tif", noise(8), resolution=(300, 300), resolutionunit="INCH", **grey)


def scans():
    affine = np.array([[0, -0.5, 0, 10], [0.8, 0, 0, -20], [0, 0, -2.5, 30], [0, 0, 0, 1]])
    series = NOISE[:, 0, :3].T.astype("u2")
    scan = nibabel.Nifti1Image(series, affine)
    nibabel.save(scan, add("series.nii.gz", bits=16, depth=3, frames=2))
    nibabel.save(scan.slicer[..., 0].as_reoriented([[1, -1], [2, -1], [0, 1]]).slicer[1:, 2:, :], "turned-crop.nii")
    second = nibabel.Nifti2Image(series[..., 0].astype(">f8"), None, nibabel.Nifti2Header(endianness=">"))
    second.set_qform(affine, 1)
    nibabel.save(second, add("second.nii", bits=16, depth=3))
    scaled = nibabel.Nifti1Image((series[..., 0] >> 8).astype("i2") * 2, affine)
    scaled.header.set_slope_inter(0.5, -1000)
    nibabel.save(scaled, add("scaled.nii", offset=-1000, depth=3))
    with open(add("vector.nrrd", bits=16, channels=2, depth=3), "wb") as file:
        file.write(b"NRRD0005\n# comment\ntype: unsigned short\ndimension: 4\nspace: left-posterior-superior\nsizes: 2 19 18 3\n"
                   b"space directions: none (0,-0.8,0) (0.5, 0, 0) (0,0,-2.5)\nkinds: vector domain domain domain\n"
                   b"endian: big\nencoding: gzip\nspace origin: (-10,20,30)\n\n")
        file.write(gzip.compress(np.moveaxis(NOISE[0, :2, :3], 0, -1).astype(">u2").tobytes(), mtime=0))
    with open(add("flat.nrrd", bits=16, offset=-0.5), "wb") as file:
        file.write(b"NRRD0001\r\ntype: float\r\ndimension: 2\r\nsizes: 19 18\r\nendian: little\r\nencoding: raw\r\n\r\n")
        file.write((noise(16) - 0.5).astype("<f4").tobytes())
    with h5py.File(add("ilastik.h5", bits=16, channels=2, depth=3, frames=2), "w") as file:
        data = file.create_dataset("exported_data", data=NOISE[:, :2, :3].transpose(0, 4, 3, 2, 1).astype("f4"), compression="gzip")
        data.attrs["axistags"] = json.dumps({"axes": [{"key": key} for key in "txyzc"]})
    with h5py.File("two-arrays.h5", "w") as file:
        file["a/raw"], file["b"] = noise(16), noise(8)


def lossless_jpeg(plane, bits, predictor):
    """One component, with a code of five bits for each size of difference."""
    plane, codes = plane.astype(int), []
    for (y, x), value in np.ndenumerate(plane):
        a, b, c = plane[y, x - 1], plane[y - 1, x], plane[y - 1, x - 1]
        guesses = (a, b, c, a + b - c, a + (b - c >> 1), b + (a - c >> 1), a + b >> 1)
        guess = 1 << bits - 1 if x + y == 0 else a if y == 0 else b if x == 0 else guesses[predictor - 1]
        difference = int(value - guess + 32767) % 65536 - 32767
        size = abs(difference).bit_length()
        codes += [(size, 5), ((difference - (difference < 0)) % (1 << size), size % 16)]

    def segment(marker, body):
        return struct.pack(">HH", marker, len(body) + 2) + body

    return (b"\xff\xd8" + segment(0xFFC3, struct.pack(">BHH4B", bits, *plane.shape, 1, 1, 0x11, 0))
            + segment(0xFFC4, bytes([0, 0, 0, 0, 0, 17] + [0] * 11 + list(range(17))))
            + segment(0xFFDA, bytes([1, 1, 0, predictor, 0, 0]))
            + packed(codes, False).replace(b"\xff", b"\xff\0") + b"\xff\xd9")


def dicom(name, syntax, colors, bits, pixels, fragments=1, **more):
    data = pydicom.Dataset()
    data.file_meta = pydicom.dataset.FileMetaDataset()
    data.file_meta.TransferSyntaxUID = "1.2.840.10008.1.2." + ("1" if syntax == "5" else syntax)
    data.is_little_endian, data.is_implicit_VR = True, False
    data.update(dict(SOPClassUID="1.2.3", SOPInstanceUID="1.2.3.4", Rows=18, Columns=19, PhotometricInterpretation=colors,
                     SamplesPerPixel=3 if colors[0] in "RY" else 1, PlanarConfiguration=0, PixelRepresentation=0,
                     BitsAllocated=-(-bits // 8) * 8, BitsStored=bits, HighBit=bits - 1) | more)
    if syntax.startswith("4"):
        data.add_new(0x7FE00010, "OB", pydicom.encaps.encapsulate(pixels, fragments, has_bot=False))
    else:
        data.PixelData = pixels.tobytes()
    if syntax == "5":
        data.compress(pydicom.uid.RLELossless)
    data.save_as(name, write_like_original=False)


def dicoms():
    dicom(add("run-length.dcm", bits=16, channels=3), "5", "RGB", 16, noise(16, 3))
    for predictor in range(1, 8):
        bits = (16, 12, 8)[predictor % 3]
        streams = [lossless_jpeg(plane >> 16 - bits, bits, predictor) for plane in NOISE[0, 0, :2]]
        dicom(add(f"lossless-{predictor}.dcm", bits=bits, depth=2), "4.57", "MONOCHROME2", bits, streams, 2, NumberOfFrames=2)
    dicom(add("lossless-signed.dcm", bits=16, offset=-32768), "4.70", "MONOCHROME2", 16,
          [lossless_jpeg(noise(16) ^ 0x8000, 16, 1)], PixelRepresentation=1)
    ramp, stream = Image.fromarray(np.moveaxis(RAMP[0, :3, 0], 0, -1).astype("u1")), io.BytesIO()
    ramp.save(stream, "JPEG", quality=98)
    dicom(add("baseline.dcm", "RAMP", channels=3, tolerance=8), "4.50", "YBR_FULL_422", 8, [stream.getvalue()])
    dicom(add("ybr.dcm", "RAMP", channels=3, tolerance=3), "1", "YBR_FULL", 8, np.array(ramp.convert("YCbCr")))
    palette = {}
    for bit, color in enumerate(("Blue", "Green", "Red")):
        palette[color + "PaletteColorLookupTableDescriptor"] = [8, 10, 16]
        palette[color + "PaletteColorLookupTableData"] = ((np.arange(8) >> bit & 1) << 8).astype("<u2").tobytes()
    dicom(add("palette.dcm", bits=1, channels=3), "1", "PALETTE COLOR", 8, noise(1, 3) @ np.array([4, 2, 1], "u1") + 10, **palette)


os.makedirs("fixtures", exist_ok=True)
os.chdir("fixtures")
for part in (pictures, photographs, tiffs, stacks, unusual_tiffs, scans, dicoms):
    part()
os.remove("source")
with open("../fixtures.csv", "w", encoding="ascii") as table:
    table.write("\n".join(rows) + "\n")

"""Writes containers.zip and containers.csv: Zarr stores, slides, and images in several files.

Run it in this folder. It needs NumPy, zarr 3, tifffile, imagecodecs and pydicom 3.
A file with a row in containers.csv holds the pattern of Patterns.java that the row names.
"""

import os
import shutil
import struct
import tempfile

import imagecodecs
import numcodecs
import numpy as np
import pydicom
import tifffile
import zarr
from zarr import codecs

T, C, Z, Y, X = np.ogrid[:2, :3, :4, :18, :19]
NOISE = ((37 * X + 101 * Y + 59 * C + 83 * Z + 149 * T + 7 * X * Y) * 40503 % 65536).astype("u2")
RAMP = (60 + 4 * X * (C == 0) + 5 * Y * (C == 1) + (120 - 3 * X - 2 * Y) * (C == 2))[0, :, 0]
RGB = np.moveaxis(NOISE[0, :, 0] >> 8, 0, -1).astype("u1")
PLANE = NOISE[0, 0, 0]
KINDS = dict(t=("time", "second"), c=("channel", None))
rows = ["file,series,pattern,bits,channels,depth,frames,tolerance"]


def add(name, series=0, pattern="NOISE", bits=16, channels=1, depth=1, frames=1, tolerance=0):
    cells = (name, series, pattern, bits, channels, depth, frames, tolerance)
    rows.append(",".join(map(str, cells)))
    return name


def group(path, version, **ome):
    attributes = ome if version == 2 else dict(ome=dict(version="0.5", **ome))
    return zarr.create_group(path, zarr_format=version, attributes=attributes)


def image(path, version, data, axes, levels=1, more=None, **options):
    """Steps of 30 s, 2 µm along z, and 0.5 by 0.25 µm in the plane."""
    kinds = [KINDS.get(name, ("space", "micrometer")) for name in axes]
    scale = [dict(t=30, c=1, z=2, y=0.5, x=0.25)[name] for name in axes]
    entry = dict(
        axes=[dict(name=name, type=kind) | (dict(unit=unit) if unit else {})
              for name, (kind, unit) in zip(axes, kinds)],
        datasets=[dict(path=str(k), coordinateTransformations=[
            dict(type="scale", scale=scale[:-2] + [step * 2**k for step in scale[-2:]])])
            for k in range(levels)])
    entry |= dict(version="0.4") if version == 2 else {}
    node = group(path, version, multiscales=[entry], **(more or {}))
    for k in range(levels):
        node.create_array(str(k), data=data[..., ::2**k, ::2**k], **options)


def zarrs():
    named = dict(omero=dict(channels=[dict(label="DAPI"), dict(label="Actin")]))
    shape = dict(channels=2, depth=3, frames=2)
    image(add("second.ome.zarr", **shape), 2, NOISE[:, :2, :3], "tczyx", 2, named,
          chunks=(1, 2, 2, 16, 12), chunk_key_encoding=dict(name="v2", separator="/"))
    image(add("third.ome.zarr", **shape), 3, NOISE[:, :2, :3], "tczyx", 2, named,
          chunks=(1, 1, 2, 8, 8), shards=(2, 2, 2, 16, 16))
    image(add("transposed.ome.zarr", depth=4), 3, NOISE[0, 0].astype("f4"), "zyx",
          chunks=(3, 18, 10), filters=codecs.TransposeCodec(order=(2, 0, 1)),
          serializer=codecs.BytesCodec(endian="big"),
          compressors=[codecs.GzipCodec(), codecs.Crc32cCodec()])
    zarr.create_array(add("fortran.zarr"), data=PLANE.astype(">i4"), chunks=(10, 19), order="F",
                      zarr_format=2, compressors=numcodecs.LZ4())
    for shuffle, name in enumerate(("blosclz", "lz4", "zstd", "zlib")):
        image(add(f"blosc-{name}.zarr", pattern="RAMP", channels=3), 2, RAMP.astype("u2"), "cyx",
              chunks=(3, 24, 24), compressors=numcodecs.Blosc(name, 9, (shuffle + 1) % 3))
    wells = ["A/2", "B/10"]
    group(add("plate.ome.zarr", series=2), 3, plate=dict(wells=[dict(path=w) for w in wells]))
    for well, plane in zip(wells, (PLANE[::-1], PLANE)):
        group(f"plate.ome.zarr/{well}", 3, well=dict(images=[dict(path="0")]))
        image(f"plate.ome.zarr/{well}/0", 3, plane, "yx")
    group(add("converted.zarr"), 2, **{"bioformats2raw.layout": 3})
    group("converted.zarr/OME", 2, series=["0"])
    image("converted.zarr/0", 2, NOISE[:1, :1, :1], "tczyx")


def slides():
    tiled = dict(tile=(16, 16), metadata=None)
    with tifffile.TiffWriter(add("aperio.svs", bits=8, channels=3)) as file:
        file.write(RGB, description="Aperio Image Library|AppMag = 20|MPP = 0.4990", **tiled,
                   compression="jpeg2000", compressionargs=dict(reversible=True, level=0))
        file.write(RGB[:6, :5], description="Aperio thumbnail", metadata=None)
        file.write(RGB[::2, ::2], description="Aperio", **tiled)
    tifffile.imwrite(add("own-transform.svs", bits=8, channels=3), RGB, compression=33003, **tiled)
    with tifffile.TiffWriter(add("akoya.qptiff", channels=3)) as file:
        root = "PerkinElmer-QPI-ImageDescription"
        for plane, name in zip(NOISE[0, :, 0], ("DAPI", "Cy3", "Cy5")):
            text = f"<{root}><ImageType>FullResolution</ImageType><Name>{name}</Name></{root}>"
            file.write(plane, description=text, resolution=(2e4, 2e4), resolutionunit=3, **tiled)
    tiles = [PLANE[:16, :16], None, PLANE[16:, :16], PLANE[16:, 16:]]
    tifffile.imwrite("omitted.tif", iter(tiles), shape=PLANE.shape, dtype="u2", **tiled)
    with tifffile.TiffWriter(add("two-series.ome.tif", series=2, depth=4)) as file:
        file.write(RGB[:7])
        file.write(NOISE[0, 0], metadata=dict(axes="ZYX"), photometric="minisblack")
    os.mkdir("parts")
    blocks = "".join(f'<TiffData FirstC="{c}" PlaneCount="4"><UUID FileName="c{c}.ome.tif">'
                     f"urn:uuid:{c}</UUID></TiffData>" for c in range(2))
    for c in range(2):
        text = (f'<OME UUID="urn:uuid:{c}"><Image><Pixels DimensionOrder="XYZCT" Type="uint16" '
                f'SizeX="19" SizeY="18" SizeZ="4" SizeC="2" SizeT="1">{blocks}'
                "</Pixels></Image></OME>")
        tifffile.imwrite(add(f"parts/c{c}.ome.tif", channels=2, depth=4), NOISE[0, c], ome=False,
                         description=text, metadata=None, photometric="minisblack")
    os.mkdir(add("slices", depth=4))
    for z in range(4):
        tifffile.imwrite(f"slices/z{z + 8}.tif", NOISE[0, 0, z])


def dicom(name, planes, kind="4", stream=None, private=b"", **fields):
    data = pydicom.Dataset()
    data.file_meta = pydicom.dataset.FileMetaDataset()
    data.file_meta.TransferSyntaxUID = pydicom.uid.ExplicitVRLittleEndian
    data.SOPClassUID = "1.2.840.10008.5.1.4.1.1." + kind
    data.SeriesInstanceUID = "1.2." + kind
    if planes is not None:
        colour = planes.shape[-1] == 3
        data.set_pixel_data(planes, "RGB" if colour else "MONOCHROME2", 8 * planes.itemsize)
    data.update(dict(SOPInstanceUID="1.2.3") | fields)
    if private:
        data.add_new(0x00290010, "LO", "SIEMENS CSA HEADER")
        data.add_new(0x00291010, "OB", private)
    if stream:
        data.file_meta.TransferSyntaxUID = pydicom.uid.JPEG2000Lossless
        data.add_new(0x7FE00010, "OB", pydicom.encaps.encapsulate([stream]))
    data.save_as(name, enforce_file_format=True)


def item(**fields):
    data = pydicom.Dataset()
    data.update(fields)
    return [data]


def siemens_header(**fields):
    header = b"SV10\4\3\2\1" + struct.pack("<2I", len(fields), 77)
    for name, values in fields.items():
        header += struct.pack("<64sI4s3I", name.encode(), len(values), b"DS", 3, len(values), 77)
        header += b"".join(struct.pack("<4I8s", 8, 8, 77, 8, b"%d" % v) for v in values)
    return header


def dicoms():
    stream = imagecodecs.jpeg2k_encode(PLANE, level=0, codecformat="j2k")
    dicom(add("jpeg2000.dcm"), PLANE, stream=stream)
    slices = NOISE[0, 0]
    dicom(add("mosaic.dcm", depth=3), np.block([[slices[0], slices[1]], [slices[2], 0 * PLANE]]),
          private=siemens_header(NumberOfImagesInMosaic=[3], SliceNormalVector=[0, 0, 1]),
          ImageType=["ORIGINAL", "PRIMARY", "M", "MOSAIC"], PixelSpacing=[2, 2],
          SpacingBetweenSlices=5, ImagePositionPatient=[0, 0, 0],
          ImageOrientationPatient=[1, 0, 0, 0, 1, 0])
    padded = np.pad(RGB, ((0, 2), (0, 5), (0, 0)))
    dicom(add("slide.dcm", bits=8, channels=3),
          padded.reshape(2, 10, 3, 8, 3).swapaxes(1, 2).reshape(6, 10, 8, 3), "77.1.6",
          TotalPixelMatrixColumns=19, TotalPixelMatrixRows=18,
          DimensionOrganizationType="TILED_FULL")
    order = np.arange(PLANE.size, dtype="u2").reshape(PLANE.shape)
    table = item(LUTDescriptor=[PLANE.size, 7, 16])
    table[0].add_new("LUTData", "OW", PLANE.tobytes())
    dicom(add("table.dcm"), order + 7, ModalityLUTSequence=table)
    doubled = (PLANE >> 8) * 2
    dicom(add("dose.dcm", bits=8), doubled, "481.2", DoseGridScaling=0.5)
    dicom(add("real-world.dcm", bits=8), doubled + 6, RealWorldValueMappingSequence=item(
        RealWorldValueSlope=0.5, RealWorldValueIntercept=-3.0))
    dicom("ultrasound.dcm", PLANE, "6.1", SequenceOfUltrasoundRegions=item(
        RegionSpatialFormat=1, PhysicalUnitsXDirection=3, PhysicalUnitsYDirection=3,
        PhysicalDeltaX=0.025, PhysicalDeltaY=0.05))
    os.mkdir(add("study"))
    dicom("study/image.dcm", PLANE)
    dicom("study/structures.dcm", None, "481.3")
    dicom("study/segments.dcm", (PLANE >> 15).astype("u1"), "66.4")
    dicom("study/map.dcm", None, "30", Rows=18, Columns=19, SamplesPerPixel=1, BitsAllocated=32,
          FloatPixelData=PLANE.astype("f4").tobytes())


home = os.getcwd()
with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    for part in (zarrs, slides, dicoms):
        part()
    os.chdir(home)
    shutil.make_archive("containers", "zip", folder)
with open("containers.csv", "w", encoding="ascii") as listing:
    listing.write("\n".join(rows) + "\n")

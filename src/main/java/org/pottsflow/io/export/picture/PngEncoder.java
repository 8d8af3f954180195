package org.pottsflow.io.export.picture;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.stream.IntStream;
import java.util.zip.DeflaterInputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A flat picture as a PNG. */
final class PngEncoder {
  private static final String METADATA_FORMAT = "javax_imageio_png_1.0";

  private PngEncoder() {}

  static void write(Picture picture, OutputStream out) throws IOException {
    int width = picture.grid().width();
    int height = picture.grid().height();
    BufferedImage image = blank(picture.samples(), width, height);
    int[] row = new int[width * picture.samples().count()];
    for (int y = 0; y < height; y++) {
      picture.rows().read(0, y, 0, row);
      image.getRaster().setPixels(0, y, width, 1, row);
    }
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    if (!picture.legend().isEmpty()) {
      metadata.mergeTree(METADATA_FORMAT, textChunk("Labels", picture.legend()));
    }
    if (picture.profile().describesRgb()) {
      metadata.mergeTree(METADATA_FORMAT, profileChunk(picture.profile().bytes()));
    }
    // Given a plain stream, ImageIO would go through a second file in the temporary folder.
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }

  private static IIOMetadataNode textChunk(String keyword, String text) {
    IIOMetadataNode entry = new IIOMetadataNode("tEXtEntry");
    entry.setAttribute("keyword", keyword);
    entry.setAttribute("value", text);
    IIOMetadataNode root = new IIOMetadataNode(METADATA_FORMAT);
    root.appendChild(new IIOMetadataNode("tEXt")).appendChild(entry);
    return root;
  }

  private static IIOMetadataNode profileChunk(byte[] profile) throws IOException {
    IIOMetadataNode chunk = new IIOMetadataNode("iCCP");
    chunk.setAttribute("profileName", "ICC profile");
    chunk.setAttribute("compressionMethod", "deflate");
    try (InputStream deflated = new DeflaterInputStream(new ByteArrayInputStream(profile))) {
      chunk.setUserObject(deflated.readAllBytes());
    }
    IIOMetadataNode root = new IIOMetadataNode(METADATA_FORMAT);
    root.appendChild(chunk);
    return root;
  }

  private static BufferedImage blank(Picture.Samples samples, int width, int height) {
    if (samples.isIndexed()) {
      int[] colors = samples.palette().stream().mapToInt(Integer::intValue).toArray();
      IndexColorModel palette =
          new IndexColorModel(8, colors.length, colors, 0, false, -1, DataBuffer.TYPE_BYTE);
      return new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, palette);
    }
    return ImageTypeSpecifier.createInterleaved(
            ColorSpace.getInstance(samples.count() == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB),
            IntStream.range(0, samples.count()).toArray(),
            samples.bits() == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT,
            samples.count() == 4,
            false)
        .createBufferedImage(width, height);
  }
}

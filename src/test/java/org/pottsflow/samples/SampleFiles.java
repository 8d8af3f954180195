package org.pottsflow.samples;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.ImageOutputStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.Spacing;
import org.pottsflow.render.Display;
import org.pottsflow.render.OverlayRenderer;
import org.pottsflow.render.Viewport;

/** Saves images as a camera or a microscope would, and compressed, to keep the jar small. */
final class SampleFiles {
  private SampleFiles() {}

  static BufferedImage asShown(Image image) {
    return render(image, Viewport.whole(image.grid(), 0));
  }

  static BufferedImage thumbnail(Image image) {
    Grid grid = image.grid();
    double scale = Math.min(360.0 / grid.width(), 240.0 / grid.height());
    double left = (grid.width() - 360 / scale) / 2;
    double top = (grid.height() - 240 / scale) / 2;
    return render(image, new Viewport(left, top, scale, 360, 240, grid.depth() / 2));
  }

  static void writeJpeg(BufferedImage picture, Path file) throws IOException {
    write("JPEG", "JPEG", 0.9f, List.of(new IIOImage(picture, null, null)), file);
  }

  static void writeGreyPng(Image image, Path file) throws IOException {
    Grid grid = image.grid();
    BufferedImage picture =
        new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_BYTE_GRAY);
    picture.getRaster().setSamples(0, 0, grid.width(), grid.height(), 0, image.channel(0));
    ImageIO.write(picture, "png", file.toFile());
  }

  /** An ImageJ hyperstack with its calibration. */
  static void writeTiff(Image image, Path file) throws IOException {
    Grid grid = image.grid();
    int type = image.bitDepth() > 8 ? BufferedImage.TYPE_USHORT_GRAY : BufferedImage.TYPE_BYTE_GRAY;
    List<IIOImage> pages = new ArrayList<>();
    for (int z = 0; z < grid.depth(); z++) {
      for (int channel = 0; channel < image.channelCount(); channel++) {
        BufferedImage page = new BufferedImage(grid.width(), grid.height(), type);
        float[] values = new float[grid.sliceSize()];
        System.arraycopy(image.channel(channel), grid.index(0, 0, z), values, 0, values.length);
        page.getRaster().setSamples(0, 0, grid.width(), grid.height(), 0, values);
        pages.add(new IIOImage(page, null, tags(image).getAsMetadata()));
      }
    }
    write("tiff", "ZLib", 0, pages, file);
  }

  private static BufferedImage render(Image image, Viewport view) {
    int[] argb = new OverlayRenderer(image).render(view, Display.of(image));
    BufferedImage picture =
        new BufferedImage(view.width(), view.height(), BufferedImage.TYPE_INT_RGB);
    picture.setRGB(0, 0, view.width(), view.height(), argb, 0, view.width());
    return picture;
  }

  private static TIFFDirectory tags(Image image) {
    Spacing spacing = image.grid().spacing();
    int channels = image.channelCount();
    int slices = image.grid().depth();
    String description =
        String.join(
            "\n",
            "ImageJ=1.54p",
            "images=" + channels * slices,
            "channels=" + channels,
            "slices=" + slices,
            "mode=" + (channels > 1 ? "composite" : "grayscale"),
            "unit=" + spacing.unit(),
            "spacing=" + spacing.z() + "\n");
    TIFFDirectory tags =
        new TIFFDirectory(new TIFFTagSet[] {BaselineTIFFTagSet.getInstance()}, null);
    add(
        tags,
        BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION,
        TIFFTag.TIFF_ASCII,
        new String[] {description});
    add(tags, BaselineTIFFTagSet.TAG_X_RESOLUTION, TIFFTag.TIFF_RATIONAL, inverse(spacing.x()));
    add(tags, BaselineTIFFTagSet.TAG_Y_RESOLUTION, TIFFTag.TIFF_RATIONAL, inverse(spacing.y()));
    add(
        tags,
        BaselineTIFFTagSet.TAG_RESOLUTION_UNIT,
        TIFFTag.TIFF_SHORT,
        new char[] {BaselineTIFFTagSet.RESOLUTION_UNIT_NONE});
    add(
        tags,
        BaselineTIFFTagSet.TAG_ROWS_PER_STRIP,
        TIFFTag.TIFF_LONG,
        new long[] {image.grid().height()});
    return tags;
  }

  private static long[][] inverse(double size) {
    return new long[][] {{1000, Math.round(1000 * size)}};
  }

  private static void add(TIFFDirectory tags, int tag, int type, Object value) {
    tags.addTIFFField(new TIFFField(BaselineTIFFTagSet.getInstance().getTag(tag), type, 1, value));
  }

  private static void write(
      String format, String compression, float quality, List<IIOImage> pages, Path file)
      throws IOException {
    ImageWriter writer = ownWriterOfJava(format);
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    settings.setCompressionType(compression);
    settings.setCompressionQuality(quality);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (IIOImage page : pages) {
        writer.writeToSequence(page, settings);
      }
      writer.endWriteSequence();
    }
    Files.write(file, bytes.toByteArray());
  }

  /** Other plug-ins come first on the class path, and do not take Java's TIFF tags. */
  private static ImageWriter ownWriterOfJava(String format) {
    List<ImageWriter> writers = new ArrayList<>();
    ImageIO.getImageWritersByFormatName(format).forEachRemaining(writers::add);
    writers.removeIf(writer -> !writer.getClass().getModule().isNamed());
    return writers.get(0);
  }
}

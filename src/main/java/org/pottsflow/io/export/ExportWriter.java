package org.pottsflow.io.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.StagedOutput;
import org.pottsflow.io.roi.RoiSet;
import org.pottsflow.render.Display;

/**
 * Adds the exports of one image, or of the time points of a series in their order, to a group of
 * files. It keeps no result.
 */
public final class ExportWriter {
  private record OpenFile(StagedOutput output, FrameEncoder encoder) {}

  private final FileGroup group;
  private final Map<Export, Path> targets;
  private final int frames;
  private final boolean series;
  private final List<OpenFile> files = new ArrayList<>();

  /** The first time point's contrast and cut-out label, which hold for all. */
  private UnaryOperator<ExportSource> look = UnaryOperator.identity();

  /**
   * The tables of a {@code series} get a column for the time point, also where there is only one.
   */
  public ExportWriter(FileGroup group, Map<Export, Path> targets, int frames, boolean series) {
    this.group = group;
    this.targets = targets;
    this.frames = frames;
    this.series = series;
  }

  public void add(ExportSource frame) {
    if (files.isEmpty()) {
      begin(frame);
    }
    ExportSource source = look.apply(frame);
    files.forEach(file -> file.output.write(out -> file.encoder.add(source)));
  }

  public void finish() {
    for (OpenFile file : files) {
      file.output.write(out -> file.encoder.finish());
      file.output.finish();
    }
  }

  private void begin(ExportSource first) {
    if (frames > 1) {
      Display display = first.displayOrDefault();
      int cutoutId = Cutout.labelId(first);
      look = frame -> frame.withDisplay(display).withCutoutId(cutoutId);
    }
    Grid shape = Export.shapeOf(first.image().grid(), frames);
    List<Label> labels = first.labels().labels();
    targets.forEach(
        (export, target) -> {
          export.checkSeries(target, shape, frames);
          if (export.isFolder()) {
            group.addFolder(target);
          }
          List<Path> paths = export.files(target, shape, labels);
          for (int index = 0; index < paths.size(); index++) {
            export.checkFormat(paths.get(index), shape, labels);
            open(export, paths.get(index), index);
          }
        });
  }

  private void open(Export export, Path file, int index) {
    StagedOutput output = group.begin(file);
    output.write(out -> files.add(new OpenFile(output, encoder(export, file, index, out))));
  }

  private FrameEncoder encoder(Export export, Path file, int index, OutputStream out)
      throws IOException {
    return switch (export) {
      case LABELS ->
          frames > 1
              ? pictures(file, out, frame -> LabelFiles.labelPicture(frame.objects().foreground()))
              : frame ->
                  LabelFiles.content(frame.objects().foreground(), frame.image(), file)
                      .writeTo(out);
      case INSTANCES ->
          frames > 1
              ? pictures(file, out, frame -> LabelFiles.instancePicture(frame, true))
              : frame -> LabelFiles.instances(frame, file).writeTo(out);
      case OVERLAY -> pictures(file, out, ResultPictures::overlay);
      case MASKS -> pictures(file, out, frame -> ResultPictures.mask(frame.labels(), index));
      case CUTOUT -> pictures(file, out, frame -> Cutout.of(frame, file, frames > 1));
      case SOFT -> pictures(file, out, ResultPictures::soft);
      case ROIS -> rois(new RoiSet(out, frames > 1));
      case GEOJSON -> new GeoJson(out);
      case MEASUREMENTS, OBJECTS -> new MeasurementTables(out, export == Export.OBJECTS, series);
    };
  }

  private FrameEncoder pictures(
      Path file, OutputStream out, Function<ExportSource, Picture> picture) {
    return frames > 1
        ? new TiffSeries(file, frames, picture, out)
        : frame -> picture.apply(frame).encodedFor(file).writeTo(out);
  }

  private static FrameEncoder rois(RoiSet set) {
    return new FrameEncoder() {
      @Override
      public void add(ExportSource frame) throws IOException {
        set.add(frame.image(), frame.objects());
      }

      @Override
      public void finish() throws IOException {
        set.finish();
      }
    };
  }
}

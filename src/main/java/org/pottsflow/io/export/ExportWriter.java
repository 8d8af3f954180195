package org.pottsflow.io.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Label;
import org.pottsflow.io.FileGroup;
import org.pottsflow.io.FileNames;
import org.pottsflow.io.export.picture.LabelHeader;
import org.pottsflow.io.export.picture.Picture;
import org.pottsflow.io.export.picture.PictureFile;
import org.pottsflow.io.roi.RoiSet;
import org.pottsflow.render.Display;

/**
 * Adds the exports of one image, or of the time points of a series in their order, to a group of
 * files. It keeps no result.
 */
public final class ExportWriter {
  private record OpenFile(Consumer<ExportSource> add, Runnable finish) {}

  private final FileGroup group;
  private final Map<Export, Path> targets;
  private final ExportContext context;
  private final int frames;
  private final boolean series;
  private final List<OpenFile> files = new ArrayList<>();

  /** The first time point's contrast and cut-out label, which hold for all. */
  private UnaryOperator<ExportSource> look = UnaryOperator.identity();

  /**
   * The tables of a {@code series} get a column for the time point, also where there is only one.
   */
  public ExportWriter(
      FileGroup group,
      Map<Export, Path> targets,
      ExportContext context,
      int frames,
      boolean series) {
    this.context = context;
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
    files.forEach(file -> file.add.accept(source));
  }

  public void finish() {
    files.forEach(file -> file.finish.run());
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
            // A label without a surface gets no mesh, unless an earlier one must give way.
            if (export != Export.MESH
                || Files.exists(paths.get(index))
                || StlEncoder.hasSurface(first, index + 1)) {
              files.add(open(export, paths.get(index), index));
            }
          }
        });
  }

  private OpenFile open(Export export, Path file, int index) {
    return switch (export) {
      case LABELS ->
          labels(
              file,
              frame -> LabelFiles.labelPicture(frame.objects().foreground()),
              frame -> frame.labels().labels());
      case INSTANCES ->
          labels(file, frame -> LabelFiles.instancePicture(frame, frames > 1), frame -> List.of());
      case OVERLAY -> pictures(file, ResultPictures::overlay);
      case MASKS -> pictures(file, frame -> ResultPictures.mask(frame.labels(), index));
      case CUTOUT -> pictures(file, frame -> Cutout.of(frame, file, frames > 1));
      case SOFT -> pictures(file, ResultPictures::soft);
      case MESH -> encoded(file, out -> new StlEncoder(out, index + 1));
      case ROIS -> encoded(file, out -> rois(new RoiSet(out, frames > 1)));
      case GEOJSON, COCO -> encoded(file, out -> OutlineEncoder.of(export, out, context));
      case MEASUREMENTS, OBJECTS ->
          encoded(file, out -> new MeasurementTables(out, export == Export.OBJECTS, series));
    };
  }

  private OpenFile labels(
      Path file,
      Function<ExportSource, Picture> picture,
      Function<ExportSource, List<Label>> labels) {
    return pictures(
        file,
        picture,
        (frame, first) ->
            LabelFiles.open(
                group,
                file,
                LabelHeader.of(first, labels.apply(frame), frame.image().metadata(), frames),
                context.zarr()));
  }

  private OpenFile pictures(Path file, Function<ExportSource, Picture> picture) {
    return pictures(
        file,
        picture,
        (frame, first) ->
            PictureFile.of(group, file, frames, frame.image().metadata().acquisition().timing()));
  }

  /** The file begins with its first picture, whose kind of samples all later ones need. */
  private static OpenFile pictures(
      Path file,
      Function<ExportSource, Picture> pictures,
      BiFunction<ExportSource, Picture, PictureFile> begin) {
    Map<Integer, PictureFile> byBits = new HashMap<>();
    return new OpenFile(
        frame -> {
          Picture picture = pictures.apply(frame);
          int bits = picture.samples().bits();
          if (!byBits.isEmpty() && !byBits.containsKey(bits)) {
            throw FileNames.refusal(
                file, "the values of its time points do not fit one kind of file");
          }
          byBits.computeIfAbsent(bits, first -> begin.apply(frame, picture)).add(picture);
        },
        () -> byBits.values().forEach(PictureFile::finish));
  }

  private OpenFile encoded(Path file, EncodedFile.Start<FrameEncoder> start) {
    EncodedFile<FrameEncoder> open = new EncodedFile<>(group, file, start);
    return new OpenFile(frame -> open.write(encoder -> encoder.add(frame)), open::finish);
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

package org.pottsflow.io.image;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Acquisition;
import org.pottsflow.image.Box;
import org.pottsflow.image.ColorData;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Image;
import org.pottsflow.image.ImageMetadata;
import org.pottsflow.image.InputException;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Refusal;
import org.pottsflow.image.Spacing;
import org.pottsflow.io.ScratchFile;
import org.pottsflow.io.image.decode.Decoded;
import org.pottsflow.notice.Notice;
import org.pottsflow.segmentation.MemoryBudget;

/**
 * One opened image, with a user's {@link ImageChoice} of it. Its header is parsed once, and its
 * pixels are read by resolution, time point and region: upright, and in the file's own values.
 *
 * <p>It holds no file open, and threads may share it. Every failure is an {@link InputException}
 * that names it.
 */
public final class ImageSource {
  /** Following objects needs a time point and its neighbour. */
  private static final int FRAMES_KEPT = 2;

  /**
   * What all choices of one image share.
   *
   * @param file null for an image that is in memory
   */
  private record Opened(
      String name,
      Path path,
      ImageHeader header,
      Fingerprint fingerprint,
      IntFunction<Image> frames,
      @Nullable ParsedFile file) {}

  private final Opened opened;
  private final ImageChoice choice;
  private final @Nullable ScratchFile scratch;

  private ImageSource(Opened opened, ImageChoice choice, @Nullable ScratchFile scratch) {
    this.opened = opened;
    this.choice = choice;
    this.scratch = scratch;
  }

  /** Opens a file, whatever its name, or a folder that is one image. */
  public static ImageSource open(Path path) {
    return open(path, ImageChoice.FIRST);
  }

  public static ImageSource open(Path path, ImageChoice choice) {
    ParsedFile file = ParsedFile.of(path, choice.selection());
    Decoded<Image> kept = new Decoded<>(FRAMES_KEPT);
    IntFunction<Image> frames =
        frame -> {
          synchronized (kept) {
            return kept.get(frame, () -> file.decode(decoder -> Channels.read(decoder, frame)));
          }
        };
    return new ImageSource(
        new Opened(
            path.toString(), path, file.header(), new Fingerprint(file.parts()), frames, file),
        choice,
        null);
  }

  /** Opens a file as another one of its folder was opened. */
  public static ImageSource openLike(Selection other, Path path, @Nullable Spacing spacing) {
    return open(path, ImageChoice.like(other, path).withSpacing(spacing));
  }

  /** An image that is in no file. {@code name} is for messages, and may be empty. */
  public static ImageSource of(
      String name, Grid grid, int channels, int frames, IntFunction<Image> reader) {
    return of(
        name,
        new ImageHeader(
            grid,
            channels,
            frames,
            Orientation.UPRIGHT,
            null,
            "",
            false,
            false,
            Acquisition.UNKNOWN,
            List.of()),
        reader);
  }

  private static ImageSource of(String name, ImageHeader header, IntFunction<Image> reader) {
    return new ImageSource(
        new Opened(name, Path.of(""), header, new Fingerprint(List.of()), reader, null),
        ImageChoice.FIRST,
        null);
  }

  /** The same for pixels that have been read. It gives their own time point alone. */
  public static ImageSource of(String name, Image image) {
    ImageMetadata known = image.metadata();
    ImageHeader header =
        new ImageHeader(
            image.grid(),
            image.channelCount(),
            known.frames(),
            known.orientation(),
            known.placement(),
            "",
            false,
            false,
            known.acquisition(),
            List.of());
    return of(name, header, frame -> image).atFrame(known.frame());
  }

  /** The path as the user gave it, or the name of an image in memory. */
  public String name() {
    return opened.name;
  }

  public Path path() {
    return opened.path;
  }

  /** As {@link ImageFiles#parts}. */
  public List<Path> parts() {
    return opened.file == null ? List.of() : opened.file.parts();
  }

  public ImageHeader header() {
    return opened.header;
  }

  public ImageChoice choice() {
    return choice;
  }

  public ImageLink link() {
    return new ImageLink(opened.path, choice, opened.fingerprint);
  }

  /** The grid of what {@link #read()} gives. */
  public Grid grid() {
    Grid whole = opened.header.grid();
    return requireNonNullElse(choice.region(), Box.of(whole))
        .grid(requireNonNullElse(choice.spacing(), whole.spacing()));
  }

  /** What a file of seeds or labels for the chosen time point has to fit. */
  public TargetImage target() {
    ImageHeader header = opened.header;
    return new TargetImage(
        grid(),
        new ImageMetadata(
                header.orientation(),
                header.placement(),
                false,
                choice.frame(),
                header.frames(),
                ColorData.NONE)
            .withAcquisition(header.acquisition()));
  }

  /** Another time point, region or calibration of the same selection. */
  public ImageSource with(ImageChoice value) {
    return new ImageSource(opened, value, null);
  }

  public ImageSource atFrame(int frame) {
    return with(choice.withFrame(frame));
  }

  /** The same, with room on the disk for strips that many regions would decompress again. */
  public ImageSource withScratch(ScratchFile value) {
    return new ImageSource(opened, choice, value);
  }

  /** The chosen time point, and of that the chosen region if there is one. */
  public Image read() {
    Box region = choice.region();
    return region == null ? calibrated(opened.frames.apply(checked(choice.frame()))) : read(region);
  }

  /** A region of the chosen time point. */
  public Image read(Box region) {
    return read(0, choice.frame(), region);
  }

  /**
   * A region of a time point. A format that cannot read one decodes the whole time point, and keeps
   * it for the next.
   *
   * @param level the resolution, which has a pixel for every 2^level along x and y. It comes from
   *     the file's pyramid if there is one.
   * @param region in the pixels of level 0
   */
  public Image read(int level, int frame, Box region) {
    Grid whole = opened.header.grid();
    if (region.voxels() == 0 || !region.intersection(Box.of(whole)).equals(region)) {
      throw refusal("the region does not lie within its " + whole.describe() + " pixels");
    }
    int step = 1 << level;
    int time = checked(frame);
    Image image =
        calibrated(
            opened.file != null && opened.header.readsRegions()
                ? opened.file.read(time, region, step, scratch)
                : NearestDecoder.cut(opened.frames.apply(time), region, step));
    Spacing fine = grid().spacing();
    return level == 0
        ? image
        : image.withSpacing(new Spacing(step * fine.x(), step * fine.y(), fine.z(), fine.unit()));
  }

  /** One whole slice, at the finest level that has at most so many pixels along each side. */
  public Image overview(int side, int slice) {
    Grid whole = opened.header.grid();
    int level =
        Integer.SIZE
            - Integer.numberOfLeadingZeros((Math.max(whole.width(), whole.height()) - 1) / side);
    return read(level, choice.frame(), new Box(0, 0, slice, whole.width(), whole.height(), 1));
  }

  /** Refuses the image, before anything is decoded, if a job with so many labels cannot fit. */
  public void requireRoomFor(int labels) {
    try {
      MemoryBudget.require(grid(), opened.header.channels(), Math.max(2, labels));
    } catch (InputException tooLarge) {
      throw Refusal.about(name(), tooLarge);
    }
  }

  private int checked(int frame) {
    int frames = opened.header.frames();
    if (frame < 0 || frame >= frames) {
      throw refusal(
          "there is no such frame: the file has "
              + (frames == 1 ? "only one" : frames + " frames"));
    }
    return frame;
  }

  private Image calibrated(Image image) {
    return choice.spacing() == null ? image : image.withSpacing(choice.spacing());
  }

  private InputException refusal(String cause) {
    return new Refusal(Notice.of(cause).about(name()));
  }
}

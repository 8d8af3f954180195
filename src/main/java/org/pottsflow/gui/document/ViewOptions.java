package org.pottsflow.gui.document;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.pottsflow.gui.viewer.Camera;
import org.pottsflow.gui.viewer.ImageLayer;
import org.pottsflow.image.Box;
import org.pottsflow.image.Image;
import org.pottsflow.image.Plane;
import org.pottsflow.render.Display;
import org.pottsflow.render.Overlay;
import org.pottsflow.render.Section;

/** How the document is shown. None of this changes a result. */
public final class ViewOptions {
  /** What lies over the image. */
  public enum Mode {
    RESULT,
    UNCERTAINTY,
    COST
  }

  /** A stack that is thinner than this share of its width opens in one view. */
  private static final double LEAST_THICKNESS = 0.1;

  private final Document document;
  private final ObjectProperty<ImageLayer> image = new SimpleObjectProperty<>();
  private final ObjectProperty<Overlay> overlay = new SimpleObjectProperty<>(Overlay.DEFAULT);
  private final ObjectProperty<Mode> mode = new SimpleObjectProperty<>(Mode.RESULT);
  private final BooleanProperty showResult = new SimpleBooleanProperty(true);
  private final BooleanProperty showSeeds = new SimpleBooleanProperty(true);
  private final BooleanProperty showChart = new SimpleBooleanProperty(true);

  private final ObjectProperty<@Nullable Plane> onlyPlane = new SimpleObjectProperty<>(Plane.XY);

  ViewOptions(Document document, Camera camera) {
    this.document = document;
    document.whenOpened(
        () -> {
          OpenImage opened = document.get().image();
          Slide slide = opened.slide();
          camera.reset(
              opened.pixels(),
              slide == null ? opened.grid() : slide.grid(),
              requireNonNullElse(opened.region(), Box.of(opened.grid())));
          onlyPlane.set(slide == null && suitsThreeViews(opened.pixels()) ? null : Plane.XY);
          setDisplay(document.get().image().displayData().initial());
          mode.set(Mode.RESULT);
          showResult.set(true);
          showSeeds.set(true);
          setHiddenIds(Set.of());
        });
    document.content().map(Content::image).subscribe((before, now) -> turn(before, now, camera));
    document.content().map(Content::labels).subscribe(labels -> forgetDeletedLabels());
    onlyPlane.subscribe(
        (before, now) -> camera.activePlane().set(requireNonNullElse(now, Plane.XY)));
    mode.subscribe((before, now) -> showResult.set(true));
  }

  /** The image, with the present contrast and channels. */
  public ObservableValue<ImageLayer> image() {
    return image;
  }

  public Display display() {
    return image.get().display();
  }

  public void setDisplay(Display display) {
    image.set(new ImageLayer(document.get().image().displayData().renderer(), display));
  }

  public ObservableValue<Overlay> overlay() {
    return overlay;
  }

  /** Also sets the opacity that suits the style. */
  public void setStyle(Overlay.Style style) {
    overlay.set(new Overlay(style, Overlay.of(style).opacity(), overlay.get().hiddenIds()));
    mode.set(Mode.RESULT);
    showResult.set(true);
  }

  public void setOpacity(double opacity) {
    overlay.set(new Overlay(overlay.get().style(), opacity, overlay.get().hiddenIds()));
  }

  public boolean isHidden(int id) {
    return overlay.get().hiddenIds().contains(id);
  }

  public void setHidden(int id, boolean hidden) {
    Set<Integer> ids = new HashSet<>(overlay.get().hiddenIds());
    if (hidden ? ids.add(id) : ids.remove(id)) {
      setHiddenIds(ids);
    }
  }

  /** Strokes are shown while they are being changed. */
  public void showStrokesOf(int id) {
    showSeeds.set(true);
    setHidden(id, false);
  }

  public ObjectProperty<Mode> mode() {
    return mode;
  }

  public BooleanProperty showResult() {
    return showResult;
  }

  public BooleanProperty showSeeds() {
    return showSeeds;
  }

  public BooleanProperty showChart() {
    return showChart;
  }

  /** The one plane on view, or null for all three. */
  public ObjectProperty<@Nullable Plane> onlyPlane() {
    return onlyPlane;
  }

  private static boolean suitsThreeViews(Image image) {
    Section section = Section.of(image, Plane.XY);
    return image.grid().isVolume()
        && section.extent(2) >= LEAST_THICKNESS * Math.max(section.width(), section.height());
  }

  /**
   * The next page keeps the view if it has the same size. It keeps the contrast too, unless that
   * was the last file's own.
   */
  private void turn(OpenImage before, OpenImage now, Camera camera) {
    Box region = now.region();
    if (region != null) {
      camera.turnTo(now.pixels(), region);
    } else if (!now.grid().sameSize(before.grid())) {
      camera.reset(now.pixels());
      if (now.grid().isVolume() != before.grid().isVolume()) {
        onlyPlane.set(suitsThreeViews(now.pixels()) ? null : Plane.XY);
      }
    }
    camera.follow(now.pixels());
    Display display = display();
    boolean otherFile = !now.link().fingerprint().equals(before.link().fingerprint());
    if (now.pixels().channelCount() != before.pixels().channelCount()
        || now.pixels().bitDepth() != before.pixels().bitDepth()
        || (otherFile && display.equals(before.displayData().initial()))) {
      display = now.displayData().initial();
    } else if (otherFile && display.equals(before.displayData().stretched())) {
      display = now.displayData().stretched();
    }
    setDisplay(display);
  }

  private void forgetDeletedLabels() {
    setHiddenIds(
        overlay.get().hiddenIds().stream()
            .filter(id -> document.get().slotOf(id) != 0)
            .collect(Collectors.toSet()));
  }

  private void setHiddenIds(Set<Integer> ids) {
    overlay.set(new Overlay(overlay.get().style(), overlay.get().opacity(), ids));
  }
}

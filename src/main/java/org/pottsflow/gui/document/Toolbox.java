package org.pottsflow.gui.document;

import java.util.Set;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Grid;
import org.pottsflow.mark.Seeds;

/** The selected tool, its size, and the label that it works on. */
public final class Toolbox {
  public static final int MAX_BRUSH = 1000;

  /** What the left mouse button does on the image. */
  public enum Tool {
    BRUSH,
    ERASER,
    POLYGON,
    FILL,
    BOX,
    LASSO,
    KEEP,
    PICKER,
    CURSOR,
    PAN,
    SELECT,
    CUT,
    JOIN;

    public boolean paints() {
      return this == BRUSH || this == ERASER;
    }

    /** Whether what it does depends on the selected label. */
    boolean usesLabel() {
      return Set.of(BRUSH, POLYGON, FILL, BOX, LASSO, PICKER).contains(this);
    }

    /** Whether the right button works on the background while it is selected. */
    public boolean hasRightButton() {
      return this == ERASER || (usesLabel() && this != PICKER);
    }

    /** Whether it belongs to the Objects tab. */
    public boolean worksOnObjects() {
      return this == SELECT || this == CUT || this == JOIN;
    }
  }

  /** What the tools' gestures mean. */
  public enum Mode {
    /** They teach the model, and may change the result anywhere. */
    TEACH,
    /** They change the wrong region that they lie in. */
    TOUCH_UP,
    /** They change the pixels that they cover. */
    EXACT
  }

  private final ObjectProperty<Mode> mode = new SimpleObjectProperty<>(Mode.TEACH);
  private final ObjectProperty<Tool> tool = new SimpleObjectProperty<>(Tool.BRUSH);
  private final IntegerProperty brushSize = new SimpleIntegerProperty(1);
  private final IntegerProperty labelId = new SimpleIntegerProperty(1);

  private final DoubleProperty tolerance = new SimpleDoubleProperty(10);
  private final BooleanProperty drawing = new SimpleBooleanProperty();
  private final ObjectProperty<@Nullable Seeds> trail = new SimpleObjectProperty<>();
  private final Document document;
  private int earlierLabelId;

  Toolbox(Document document) {
    this.document = document;
    document.whenOpened(() -> reset(document.get()));
    document.content().subscribe(this::keepLabelValid);
    labelId.subscribe((before, now) -> earlierLabelId = before.intValue());
  }

  public ObjectProperty<Mode> mode() {
    return mode;
  }

  /** The touch-up stroke that is being drawn, or null. */
  public ObjectProperty<@Nullable Seeds> trail() {
    return trail;
  }

  public ObjectProperty<Tool> tool() {
    return tool;
  }

  /** The brush's diameter in image pixels. */
  public ReadOnlyIntegerProperty brushSize() {
    return brushSize;
  }

  /** The id of the selected label; it names none only in a document without labels. */
  public ReadOnlyIntegerProperty labelId() {
    return labelId;
  }

  /**
   * How far the fill tool lets a value differ from the clicked one, in percent of the range on
   * display.
   */
  public ReadOnlyDoubleProperty tolerance() {
    return tolerance;
  }

  public void setTolerance(double percent) {
    tolerance.set(Math.max(0, Math.min(100, percent)));
  }

  /** Whether a polygon has been begun. Setting it to false drops that polygon. */
  public BooleanProperty drawing() {
    return drawing;
  }

  public void setBrushSize(double diameter) {
    brushSize.set((int) Math.max(1, Math.min(MAX_BRUSH, Math.round(diameter))));
  }

  public void growBrush() {
    setBrushSize(Math.ceil(brushSize.get() * 1.25));
  }

  public void shrinkBrush() {
    setBrushSize(Math.floor(brushSize.get() / 1.25));
  }

  /**
   * Selects a label, and switches from a tool that has no use for it to the brush. So does a box
   * for the background.
   */
  public void select(int id) {
    labelId.set(id);
    boolean encloses = tool.get() == Tool.BOX || tool.get() == Tool.LASSO;
    if (!tool.get().usesLabel() || (encloses && id == document.get().background())) {
      tool.set(Tool.BRUSH);
    }
  }

  private void reset(Content content) {
    Grid grid = content.image().grid();
    setBrushSize(Math.max(2, Math.max(grid.width(), grid.height()) / 70.0));
    tool.set(Tool.BRUSH);
    mode.set(content.page().isFixed() ? Mode.TOUCH_UP : Mode.TEACH);
    content.labels().stream().findFirst().ifPresent(first -> labelId.set(first.id()));
  }

  /** Where the selected label is gone, the one that was selected before it takes over. */
  private void keepLabelValid(Content before, Content now) {
    if (now.slotOf(labelId.get()) == 0 && !now.labels().isEmpty()) {
      int slot = Math.max(1, Math.min(now.labels().size(), before.slotOf(labelId.get())));
      labelId.set(
          now.slotOf(earlierLabelId) != 0 ? earlierLabelId : now.labels().get(slot - 1).id());
    }
  }
}

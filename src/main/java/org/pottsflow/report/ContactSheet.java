package org.pottsflow.report;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import org.pottsflow.image.Grid;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Plane;
import org.pottsflow.render.OverlayRenderer;
import org.pottsflow.render.Section;
import org.pottsflow.render.Viewport;
import org.pottsflow.segmentation.compare.ComparisonState;
import org.pottsflow.segmentation.compare.Parameter;
import org.pottsflow.segmentation.compare.UnpackedSnapshot;

/** Every run's labels over the image, in one captioned picture. */
final class ContactSheet {
  private static final int CELL_WIDTH = 720;
  private static final int TALLEST_PANE = 720;
  private static final int GAP = 24;
  private static final int HEADER = 96;
  private static final int CAPTION = 68;
  private static final Font STRONG = new Font(Font.SANS_SERIF, Font.BOLD, 22);
  private static final Font QUIET = new Font(Font.SANS_SERIF, Font.PLAIN, 19);
  private static final Color INK = new Color(0x1F2328);
  private static final Color QUIET_INK = new Color(0x59636E);

  private final ComparisonState state;
  private final UnpackedSnapshot snapshot;
  private final PaneStyle paneStyle;
  private final OverlayRenderer renderer;
  private final Viewport view;

  ContactSheet(ComparisonState state, UnpackedSnapshot snapshot, PaneStyle paneStyle) {
    this.state = state;
    this.snapshot = snapshot;
    this.paneStyle = paneStyle;
    renderer = new OverlayRenderer(state.job().image());
    view =
        Section.of(state.job().image(), Plane.XY)
            .fitted(paneStyle.slice(), CELL_WIDTH, TALLEST_PANE);
  }

  BufferedImage draw() {
    int runs = state.sweep().size();
    int columns = runs <= 3 ? runs : (int) Math.ceil(Math.sqrt(runs));
    int rows = (runs + columns - 1) / columns;
    int rowHeight = CAPTION + view.height() + GAP;
    BufferedImage sheet =
        new BufferedImage(
            GAP + columns * (CELL_WIDTH + GAP),
            HEADER + rows * rowHeight,
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = sheet.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setBackground(Color.WHITE);
    graphics.clearRect(0, 0, sheet.getWidth(), sheet.getHeight());
    write(graphics, Parameter.EFFECTS, STRONG, GAP, 42);
    write(graphics, subtitle(), QUIET, GAP, 72);
    for (int run = 0; run < runs; run++) {
      int x = GAP + run % columns * (CELL_WIDTH + GAP);
      int y = HEADER + run / columns * rowHeight;
      graphics.setColor(new Color(ChartStyle.lineColor(run, false)));
      graphics.fillOval(x, y + 10, 16, 16);
      write(graphics, state.sweep().title(run), STRONG, x + 26, y + 26);
      write(graphics, caption(run), QUIET, x, y + 55);
      sheet.setRGB(x, y + CAPTION, view.width(), view.height(), pane(run), 0, view.width());
    }
    graphics.dispose();
    return sheet;
  }

  private String subtitle() {
    Grid grid = state.job().image().grid();
    return ComparisonText.conditions(state)
        + (grid.isVolume() ? " · slice " + (view.slice() + 1) + " of " + grid.depth() : "");
  }

  private String caption(int run) {
    String position = ComparisonText.position(state.entries().get(run), snapshot);
    String differing = ComparisonText.differing(snapshot, run);
    return position
        + " · "
        + (run == snapshot.reference()
            ? differing
            : differing + " of pixels differ from " + state.sweep().title(snapshot.reference()));
  }

  private int[] pane(int run) {
    LabelMap labels = snapshot.labels().get(run);
    int[] argb =
        renderer.render(
            view,
            paneStyle.display(),
            labels,
            paneStyle.overlay().without(state.job().background()));
    if (paneStyle.highlight() && run != snapshot.reference()) {
      LabelDifference.draw(argb, view, labels, snapshot.labels().get(snapshot.reference()));
    }
    return argb;
  }

  private static void write(Graphics2D graphics, String text, Font font, int x, int baseline) {
    graphics.setFont(font);
    graphics.setColor(font.isBold() ? INK : QUIET_INK);
    graphics.drawString(text, x, baseline);
  }
}

package org.pottsflow.samples;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.QuadCurve2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.imageio.ImageIO;

/** Three regions that meet at 120°, as the Potts model has them meet, each with its stroke. */
final class Icon {
  private static final int SIZE = 256;
  private static final int[] COLORS = {0xE69F00, 0x009E73, 0x0072B2};

  private Icon() {}

  static byte[] png() throws IOException {
    BufferedImage icon = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_INT_ARGB);
    Graphics2D g = icon.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.fill(new RoundRectangle2D.Double(12, 12, SIZE - 24, SIZE - 24, 104, 104));
    g.setComposite(AlphaComposite.SrcAtop);
    g.translate(SIZE / 2.0, SIZE / 2.0);
    g.rotate(0.25);
    Path2D boundary = new Path2D.Double();
    boundary.moveTo(0, 0);
    boundary.curveTo(-42, -50, -22, -120, 50, -190);
    for (int color : COLORS) {
      Path2D region = new Path2D.Double(boundary);
      region.lineTo(400, 0);
      region.lineTo(139, 138);
      region.curveTo(115, 41, 64, -11, 0, 0);
      g.setColor(new Color(color));
      g.fill(region);
      g.rotate(2 * Math.PI / 3);
    }
    for (int color : COLORS) {
      g.setColor(Color.WHITE);
      g.setStroke(new BasicStroke(11, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      g.draw(boundary);
      g.setColor(new Color(color).darker());
      g.setStroke(new BasicStroke(17, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      g.draw(new QuadCurve2D.Double(22, -68, 58, -66, 76, -36));
      g.rotate(2 * Math.PI / 3);
    }
    g.dispose();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(icon, "png", out);
    return out.toByteArray();
  }

  /** Windows' container: a directory with one entry, whose size of 0 means 256. */
  static byte[] ico(byte[] png) {
    int header = 22;
    ByteBuffer file = ByteBuffer.allocate(header + png.length).order(ByteOrder.LITTLE_ENDIAN);
    file.put(new byte[] {0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1, 0, 32, 0});
    return file.putInt(png.length).putInt(header).put(png).array();
  }

  /** The container of macOS, in which "ic08" is a PNG of 256 pixels. */
  static byte[] icns(byte[] png) {
    ByteBuffer file = ByteBuffer.allocate(16 + png.length);
    file.put("icns".getBytes(US_ASCII)).putInt(16 + png.length);
    return file.put("ic08".getBytes(US_ASCII)).putInt(8 + png.length).put(png).array();
  }
}

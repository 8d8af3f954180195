package org.pottsflow.io.project;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Heap;
import org.pottsflow.image.Label;
import org.pottsflow.image.LabelMap;
import org.pottsflow.image.Spacing;

/** Labels and their seeds as JSON. The pixels are one slot each, through zlib and Base64. */
final class SeedFormat {
  // Deflate cannot shrink anything further, so a size that claims more is refused unallocated.
  private static final long MAX_RATIO = 1032;

  private SeedFormat() {}

  static JsonObject encode(LabelMap seeds) {
    JsonArray labels = new JsonArray();
    for (Label label : seeds.labels()) {
      JsonObject json = new JsonObject();
      json.addProperty("id", label.id());
      json.addProperty("name", label.name());
      json.addProperty("color", JsonFields.colorText(label.rgb()));
      labels.add(json);
    }
    JsonObject json = new JsonObject();
    json.add("labels", labels);
    json.addProperty("width", seeds.grid().width());
    json.addProperty("height", seeds.grid().height());
    json.addProperty("depth", seeds.grid().depth());
    json.addProperty("pixels", pack(seeds.slots()));
    return json;
  }

  static LabelMap decode(JsonFields json) {
    List<Label> labels =
        json.list("labels", JsonFields::object).stream()
            .map(label -> new Label(label.integer("id"), label.text("name"), label.color("color")))
            .toList();
    Grid grid =
        new Grid(
            json.integer("width"), json.integer("height"), json.integer("depth"), Spacing.PIXELS);
    byte[] slots = unpack(json.text("pixels"), grid);
    for (byte slot : slots) {
      if (slot < 0 || slot > labels.size()) {
        throw new IllegalArgumentException("a seed belongs to no label");
      }
    }
    return new LabelMap(grid, labels, slots);
  }

  static String pack(byte[] slots) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    // Autosave runs this every few seconds, and seeds are small at any level.
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(Base64.getEncoder().wrap(text), deflater)) {
      // In pieces, because the garbage collector waits for each call into zlib.
      for (int from = 0; from < slots.length; from += 1 << 20) {
        out.write(slots, from, Math.min(1 << 20, slots.length - from));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return text.toString(StandardCharsets.US_ASCII);
  }

  static byte[] unpack(String text, Grid grid) {
    byte[] packed = Base64.getDecoder().decode(text);
    if (grid.size() > MAX_RATIO * packed.length) {
      throw misfit(grid);
    }
    Heap.require(grid.size(), "holding seeds of " + grid.describe() + " pixels");
    byte[] slots = new byte[grid.size()];
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      if (in.readNBytes(slots, 0, slots.length) < slots.length || in.read() >= 0) {
        throw misfit(grid);
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("the seeds cannot be unpacked", e);
    }
    return slots;
  }

  private static IllegalArgumentException misfit(Grid grid) {
    return new IllegalArgumentException("the seeds do not fit " + grid.describe() + " pixels");
  }
}

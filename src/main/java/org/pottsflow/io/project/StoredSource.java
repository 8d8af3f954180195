package org.pottsflow.io.project;

import com.google.gson.JsonObject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.ImageFiles;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.segmentation.CostSources;

/**
 * A {@link CostSource} as a project file holds it. Its file is read only by {@link #load}, so a
 * project opens, and can be relinked, even if that file is gone.
 *
 * @param parameters what the source wrote, except the link to its file
 * @param model the model for the project's seeds; it is kept while another source is in use
 */
public record StoredSource(
    String key, JsonObject parameters, @Nullable NamedLink link, SeedModel model) {

  /** A link, and the name of the member that holds it. */
  public record NamedLink(String name, ImageLink file) {}

  /** Project files spell the key of seed models in their own way. */
  private static final String STROKES = "strokes";

  /**
   * The stored form of a source.
   *
   * @param model kept unless the source is a model itself
   * @param file where the source's image came from; a source without one ignores it
   * @throws IllegalArgumentException if {@link CostSources} could not read the source back
   */
  public static StoredSource of(CostSource source, SeedModel model, @Nullable ImageLink file) {
    JsonParameterWriter out = new JsonParameterWriter(file);
    source.describe(out);
    SeedModel kept = CostSources.model(source.modelName().orElse(model.name()));
    if (!CostSources.keys().contains(source.key())) {
      throw new IllegalArgumentException(source.key() + " is not listed in CostSources");
    }
    return new StoredSource(source.key(), out.json(), out.link(), kept);
  }

  /** The project's own seeds, read by a model. */
  public static StoredSource of(SeedModel model) {
    return of(model, model, null);
  }

  /** The file that the costs come from, if any. */
  public Optional<ImageLink> file() {
    return Optional.ofNullable(link).map(NamedLink::file);
  }

  /** The same source, relinked. A source without a file stays as it is. */
  public StoredSource withFile(ImageLink file) {
    return link == null
        ? this
        : new StoredSource(key, parameters, new NamedLink(link.name(), file), model);
  }

  boolean givesSameCostsAs(StoredSource other) {
    return other.file().map(this::withFile).orElse(this).equals(other)
        && file().map(own -> other.file().filter(own::hasSameContentAs).isPresent()).orElse(true);
  }

  boolean usesSeedModel() {
    return CostSources.read(key, new JsonParameterReader(parameters, model))
        .modelName()
        .isPresent();
  }

  /** Reads the source's file, if it has one, for an image. */
  CostSource load(Image image) {
    return CostSources.read(
        key,
        new JsonParameterReader(parameters, model) {
          @Override
          public Image planes(String name) {
            file().orElseThrow().requireIntact("cost stack");
            return ImageFiles.readPlanes(
                file().orElseThrow().path(), TargetImage.of(image), warning -> {});
          }

          @Override
          public Image image(String name, LabelMap seeds) {
            return file().orElseThrow().readFor(seeds, "example image");
          }
        });
  }

  JsonObject encode(LinkFormat links) {
    JsonObject json = new JsonObject();
    json.addProperty("from", key.equals(SeedModel.KEY) ? STROKES : key);
    if (link != null) {
      json.add(link.name(), links.encode(link.file()));
    }
    parameters.asMap().forEach(json::add);
    return json;
  }

  /** Checks every member that the source needs. */
  static StoredSource decode(JsonFields json, SeedModel model, LinkFormat links) {
    String key = json.text("from").equals(STROKES) ? SeedModel.KEY : json.text("from");
    JsonParameterReader reader = new JsonParameterReader(json.json(), model);
    CostSources.read(key, reader);
    JsonObject parameters = json.json().deepCopy();
    parameters.remove("from");
    String name = reader.fileName();
    if (name == null) {
      return new StoredSource(key, parameters, null, model);
    }
    parameters.remove(name);
    return new StoredSource(
        key, parameters, new NamedLink(name, links.decode(json.object(name))), model);
  }
}

package org.pottsflow.io.project;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.util.Optional;
import org.pottsflow.cost.CostSource;
import org.pottsflow.cost.seeds.SeedModel;
import org.pottsflow.image.Image;
import org.pottsflow.image.LabelMap;
import org.pottsflow.io.image.CostPlanes;
import org.pottsflow.io.image.ImageLink;
import org.pottsflow.io.image.ImageSource;
import org.pottsflow.io.image.TargetImage;
import org.pottsflow.mark.Seeds;
import org.pottsflow.segmentation.CostSources;
import org.pottsflow.work.CostChoice;
import org.pottsflow.work.CostFile;
import org.pottsflow.work.Page;

/**
 * The source of a project's costs as JSON. Its file is read only by {@link #load}, so a project
 * opens, and can be relinked, even if that file is gone.
 */
final class SourceFormat {
  /** Project files spell the key of seed models in their own way. */
  private static final String STROKES = "strokes";

  private SourceFormat() {}

  /**
   * Throws {@link IllegalArgumentException} if {@link CostSources} could not read the source back.
   */
  static JsonObject encode(CostChoice costs, LinkFormat links) {
    String key = costs.source().key();
    if (!CostSources.keys().contains(key)) {
      throw new IllegalArgumentException(key + " is not listed in CostSources");
    }
    JsonParameterWriter parameters = JsonParameterWriter.of(costs.source());
    JsonObject json = new JsonObject();
    json.addProperty("from", key.equals(SeedModel.KEY) ? STROKES : key);
    String name = parameters.fileName();
    if (name != null) {
      json.add(name, links.encode(requireNonNull(costs.file()).link()));
    }
    parameters.json().asMap().forEach(json::add);
    return json;
  }

  /** The model for the project's seeds, which is kept while another source is in use. */
  static SeedModel model(CostChoice costs) {
    return CostSources.model(costs.source().modelName().orElse(costs.model().name()));
  }

  /** Checks every member that the source needs. */
  static CostChoice decode(JsonFields json, SeedModel model, LinkFormat links) {
    String key = json.text("from").equals(STROKES) ? SeedModel.KEY : json.text("from");
    JsonParameterReader reader = new JsonParameterReader(json.json(), model);
    CostSource source = CostSources.read(key, reader);
    return CostChoice.of(
        source,
        model,
        Optional.ofNullable(reader.fileName()).map(name -> links.decode(json.object(name))));
  }

  /** Reads the file of a source that {@link #decode} gave, for an image. */
  static CostFile load(CostFile blank, Image image) {
    ImageLink link = blank.link();
    JsonObject parameters = JsonParameterWriter.of(blank.source()).json();
    return new CostFile(
        link,
        CostSources.read(
            blank.source().key(),
            new JsonParameterReader(parameters, CostSources.DEFAULT) {
              @Override
              public Image planes(String name) {
                return CostPlanes.read(link.path(), TargetImage.of(image), warning -> {});
              }

              @Override
              public Image image(String name, LabelMap seeds) {
                return new Page(link, Seeds.of(seeds))
                    .fit(ImageSource.open(link.path(), link.choice()).read());
              }
            }));
  }
}

package org.pottsflow.image;

/**
 * Seeds from a file.
 *
 * @param zeroId the id of the label that the file's value 0 became, or 0 where that value is no
 *     seed
 */
public record ImportedSeeds(LabelMap map, LabelKey key, int zeroId) {
  public ImportedSeeds(LabelMap map, LabelKey key) {
    this(map, key, 0);
  }
}

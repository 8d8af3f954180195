package org.pottsflow.cost;

/**
 * What a source needs in order to give the costs of an image tile by tile.
 *
 * @param reach how many unit lengths away a voxel still changes the costs noticeably
 * @param step tiles should start at multiples of this power of two
 * @param bytesPerVoxel the memory of building and reading a tile's problem
 */
public record TileNeeds(int reach, int step, double bytesPerVoxel) {
  /** The needs of costs that each voxel has from its own values. */
  public static final TileNeeds NONE = new TileNeeds(0, 1, 0);
}

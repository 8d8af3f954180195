package org.pottsflow.io.image;

import java.util.List;
import org.pottsflow.image.Grid;

/**
 * What a file holds, known without decoding its pixels.
 *
 * @param grid the upright size and the calibration
 * @param channels the number of channels, of which alpha is not one
 * @param frames the number of time points, 1 for a still image
 * @param format the format's name for the user, such as "TIFF"
 * @param warnings what a user should know about how it is read, a line each
 */
public record ImageHeader(
    Grid grid,
    int channels,
    int frames,
    String format,
    boolean printResolution,
    List<String> warnings) {}

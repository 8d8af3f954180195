package org.pottsflow.io.image;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pottsflow.image.Acquisition;
import org.pottsflow.image.Grid;
import org.pottsflow.image.Orientation;
import org.pottsflow.image.Placement;
import org.pottsflow.notice.Notice;

/**
 * What a file holds, known without decoding its pixels.
 *
 * @param grid the upright size and the calibration
 * @param channels the number of channels, of which alpha is not one
 * @param frames the number of time points, 1 for a still image
 * @param orientation how the file stores the picture
 * @param placement null for all but scans
 * @param format the format's name for the user, such as "TIFF"
 * @param readsRegions whether a region can be read without decoding the rest
 * @param warnings what a user should know about how it is read
 */
public record ImageHeader(
    Grid grid,
    int channels,
    int frames,
    Orientation orientation,
    @Nullable Placement placement,
    String format,
    boolean printResolution,
    boolean readsRegions,
    Acquisition acquisition,
    List<Notice> warnings) {}

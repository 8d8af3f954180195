// Runs the plug-in as a user's macro would, and prints "passed" if all its results are right.
function expect(what, found, wanted) {
  if (found != wanted) {
    print("FAILED: " + what + " is " + found + ", not " + wanted);
    exit;
  }
}

function addStroke(name, x0, y0, x1, y1) {
  makeLine(x0, y0, x1, y1);
  roiManager("Add");
  roiManager("Select", roiManager("count") - 1);
  roiManager("Rename", name);
  run("Select None");
}

// Two bright blocks of 30 x 30 x 3 voxels in the second channel, which move right with time.
newImage("unsaved", "16-bit composite-mode", 160, 100, 2, 5, 3);
setVoxelSize(0.5, 0.5, 2, "micron");
setColor(900);
for (t = 1; t <= 3; t++) {
  for (z = 2; z <= 4; z++) {
    Stack.setPosition(2, z, t);
    fillRect(20 + 4 * t, 20, 30, 30);
    fillRect(100 + 4 * t, 50, 30, 30);
  }
}
run("Add Specified Noise...", "stack standard=20");
Stack.setPosition(2, 3, 1);
addStroke("cell", 28, 35, 50, 35);
addStroke("background", 10, 90, 150, 90);

run("Segment from ROIs", "model=object mu=0.5");
expect("the title", getTitle(), "unsaved-labels");
getVoxelSize(width, height, depth, unit);
expect("the calibration", "" + width + " " + depth + " " + unit, "0.5 2 microns");
expect("the number of slices", nSlices, 5);
setSlice(2);
expect("the marked block", getPixel(40, 25), 2);
expect("its unmarked twin", getPixel(120, 65), 0);

selectImage("unsaved");
run("Segment from ROIs", "model=appearance mu=0.5 all add measure min_size=20");
expect("the number of planes", nSlices, 15);
expect("the number of objects", nResults, 6);
expect("a volume", getResult("volume", 5), 30 * 30 * 3 * 0.5);
expect("a place", getResult("box_x", 5), 112);
expect("the number of ROIs", roiManager("count"), 2 + 6 * 3);
roiManager("Select", 19);
Stack.getPosition(channel, slice, frame);
expect("the last ROI's slice and time point", "" + slice + " " + frame, "4 3");

// The objects in the ROI Manager are no strokes.
selectImage("unsaved");
run("Segment from ROIs", "model=object mu=0.5 background=none measure");
expect("the number of rows", nResults, 6 + 2);
// A mask of objects that has the left disc as number 40, and misses the right one.
roiManager("Reset");
run("Clear Results");
newImage("flat", "8-bit black", 160, 100, 1);
setColor(200);
fillOval(20, 20, 30, 30);
fillOval(100, 50, 30, 30);
run("Add Specified Noise...", "standard=5");
newImage("mask", "16-bit black", 160, 100, 1);
setColor(40);
fillOval(20, 20, 30, 30);
selectImage("flat");
addStroke("missed", 106, 65, 124, 65);
run("Touch Up Labels", "image=flat labels=mask instances add measure");
expect("the title", getTitle(), "flat-objects");
expect("the object that was there", getPixel(35, 25), 40);
expect("the object that was added", getPixel(115, 55), 41);
expect("its number in the table", getResult("object", 1), 41);
getHistogram(values, counts, 256);
expect("its area in the table", getResult("area", 1), counts[41]);
expect("the number of ROIs", roiManager("count"), 1 + 2);

// A result that is in front is touched up again, on the image that it was made for.
addStroke("background", 26, 35, 44, 35);
run("Touch Up Labels", "instances");
expect("the title", getTitle(), "flat-objects-1");
expect("the object that was removed", getPixel(35, 25), 0);
expect("the other object", getPixel(115, 55), 41);

// Labels may have their image's title.
rename("flat");
roiManager("Reset");
run("Touch Up Labels", "instances");
expect("an untouched object", getPixel(115, 55), 41);
print("passed");

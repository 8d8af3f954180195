// Runs both commands without a display, and prints "passed" if their results are right.
// ImageJ's run() needs its menus, which need a display.
newImage("flat", "8-bit black", 160, 100, 1);
setColor(200);
fillRect(20, 20, 30, 30);
fillRect(100, 50, 30, 30);
random("seed", 1);
for (y = 0; y < 100; y++) {
  for (x = 0; x < 160; x++) {
    setPixel(x, y, getPixel(x, y) + 20 * random);
  }
}
makeLine(25, 35, 45, 35);
Roi.setName("cell");
Overlay.addSelection;
makeLine(10, 90, 150, 90);
Roi.setName("background");
Overlay.addSelection;
Roi.remove;

least = 20;
command = call("ij.IJ.runPlugIn", "org.pottsflow.plugin.SegmentFromRois", "model=appearance min_size=&least add measure");
found = getTitle() + " " + Overlay.size + " " + nResults + " " + getResult("area", 1);

selectImage("flat");
Overlay.remove;
makeLine(105, 65, 125, 65);
Roi.setName("background");
Overlay.addSelection;
command = call("ij.IJ.runPlugIn", "org.pottsflow.plugin.TouchUpLabels", "image=flat labels=flat-labels");
kept = getPixel(35, 25);
removed = getPixel(115, 55);

if (found == "flat-labels 2 2 900" && kept > 0 && removed == 0) {
  print("passed");
} else {
  print("FAILED: " + found + " " + kept + " " + removed);
}

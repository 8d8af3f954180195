// Runs both commands without a display, and prints "passed" if their results are right.
newImage("flat", "8-bit black", 160, 100, 1);
setColor(200);
fillRect(20, 20, 30, 30);
fillRect(100, 50, 30, 30);
run("Add Specified Noise...", "standard=5");
makeLine(25, 35, 45, 35);
Roi.setName("cell");
Overlay.addSelection();
makeLine(10, 90, 150, 90);
Roi.setName("background");
Overlay.addSelection();
run("Select None");

least = 20;
run("Segment from ROIs", "model=appearance min_size=&least add measure");
found = getTitle() + " " + Overlay.size + " " + nResults + " " + getResult("area", 1);

selectImage("flat");
Overlay.remove();
makeLine(105, 65, 125, 65);
Roi.setName("background");
Overlay.addSelection();
run("Touch Up Labels", "image=flat labels=flat-labels");
found = found + " " + (getPixel(35, 25) > 0) + " " + getPixel(115, 55);

if (found == "flat-labels 2 2 900 1 0") {
  print("passed");
} else {
  print("FAILED: " + found);
}

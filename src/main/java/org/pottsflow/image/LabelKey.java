package org.pottsflow.image;

/** What tells the labels of a file of seeds apart. Only values are the same in every file. */
public enum LabelKey {
  VALUE,
  COLOR,
  NAME
}

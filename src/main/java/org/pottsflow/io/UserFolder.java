package org.pottsflow.io;

import java.nio.file.Path;

/** Where PottsFlow keeps a user's persistent files, in each platform's usual place. */
public final class UserFolder {
  private UserFolder() {}

  /** The folder, which may not exist yet. XDG_DATA_HOME moves it on any platform. */
  public static Path path() {
    Path home = Path.of(System.getProperty("user.home"));
    String system = System.getProperty("os.name");
    Path data;
    if (system.startsWith("Windows")) {
      data = variable("LOCALAPPDATA", home.resolve("AppData/Local"));
    } else if (system.startsWith("Mac")) {
      data = home.resolve("Library/Application Support");
    } else {
      // Java takes user.home from the password file, which in a container may lack the user.
      data = variable("HOME", home).resolve(".local/share");
    }
    return variable("XDG_DATA_HOME", data).resolve("pottsflow");
  }

  private static Path variable(String name, Path otherwise) {
    String value = System.getenv(name);
    return value != null && Path.of(value).isAbsolute() ? Path.of(value) : otherwise;
  }
}

package dev.sluice.scan;

import java.util.Locale;
import java.util.Set;

/** The folders whose loss is the loss of a machine, or of all that a user has. */
final class VitalFolders {
  private static final Set<String> UNDER_ROOT =
      Set.of(
          "",
          "/bin",
          "/boot",
          "/dev",
          "/etc",
          "/home",
          "/lib",
          "/lib64",
          "/root",
          "/sbin",
          "/usr",
          "/usr/bin",
          "/usr/lib",
          "/var",
          "/var/lib",
          "/users",
          "/system",
          "/library",
          "/applications",
          "/windows",
          "/windows/system32");

  private static final Set<String> BY_VARIABLE =
      Set.of(
          "~",
          "~root",
          "$home",
          "${home}",
          "%userprofile%",
          "%systemroot%",
          "%systemdrive%",
          "%windir%",
          "$env:userprofile",
          "$env:systemroot",
          "$env:systemdrive",
          "$env:windir");

  private VitalFolders() {}

  static boolean anyIn(String command) {
    if (!mayHoldRoot(command)) {
      return false;
    }
    String unquoted = command.replace("\"", "").replace("'", "").toLowerCase(Locale.ROOT);
    for (String word : CommandLine.split(unquoted, " \t(),`")) {
      if (word.startsWith("#")) {
        return false;
      }
      if (isVital(word)) {
        return true;
      }
    }
    return false;
  }

  /** Most commands name only relative paths, and are not worth cutting into words. */
  private static boolean mayHoldRoot(String command) {
    for (int i = 0; i < command.length(); i++) {
      char next = command.charAt(i);
      boolean beginsPath = next == '/' || next == '~' || next == '$' || next == '%';
      if (next == ':'
          || (beginsPath && (i == 0 || !Character.isLetterOrDigit(command.charAt(i - 1))))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isVital(String word) {
    boolean hasDrive = word.startsWith(":", 1) && Character.isLetter(word.charAt(0));
    if (!hasDrive && "/~$%".indexOf(word.charAt(0)) < 0) {
      return false;
    }
    String path = (hasDrive ? word.substring(2) : word).replace('\\', '/');
    int end = path.length();
    while (end > 0 && "/*.".indexOf(path.charAt(end - 1)) >= 0) {
      end--;
    }
    String folder = path.substring(0, end);
    return UNDER_ROOT.contains(folder) || BY_VARIABLE.contains(folder) || isHome(folder);
  }

  private static boolean isHome(String folder) {
    String parent = folder.substring(0, folder.lastIndexOf('/') + 1);
    return parent.equals("/home/") || parent.equals("/users/");
  }
}

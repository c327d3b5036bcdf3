package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import dev.sluice.spi.CheckContext;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** {@code currentLogFilename}, in which {@code %pid} stands for a process id. */
record ActiveName(Path given) {
  private static final String PID = "%pid";
  private static final String ANY_PID = "[1-9][0-9]{0,6}";
  private static final int MAX_LINKS = 40;

  Path path() {
    return path(ArchiveName.OWN_PID);
  }

  Path path(long pid) {
    return Path.of(given.toString().replace(PID, Long.toString(pid))).toAbsolutePath().normalize();
  }

  boolean hasPid() {
    return given.toString().contains(PID);
  }

  /** Claims the names that all processes with this config have. */
  void claim(CheckContext context, String option) {
    context.claimPath(option, given.toString());
    if (hasPid()) {
      Path folder = fixedFolder();
      context.claimNames(
          option,
          folder,
          regexOf(
              folder.relativize(absolute()).toString().replace(File.separatorChar, '/'), ANY_PID));
    }
  }

  /** The ids of the processes that have left an active or a rolled file, and are gone. */
  Set<Long> deadProcesses() throws IOException {
    Set<Long> pids = new TreeSet<>();
    if (hasPid()) {
      Path folder = fixedFolder();
      Pattern name =
          Pattern.compile(
              regexOf(folder.relativize(absolute()).getName(0).toString(), "(" + ANY_PID + ")")
                  + "(\\.v1-.*)?");
      for (Path entry : Folders.list(folder)) {
        Matcher match = name.matcher(String.valueOf(entry.getFileName()));
        if (match.matches()) {
          pids.add(Long.valueOf(match.group(1)));
        }
      }
    }
    pids.removeIf(pid -> ProcessHandle.of(pid).isPresent());
    return pids;
  }

  /** The file that the name leads to through any links, which need not exist yet. */
  Path target() throws IOException {
    Path path = path();
    for (int links = 0;
        links < MAX_LINKS && Files.isSymbolicLink(path) && !isOfSystem(path);
        links++) {
      path = requireNonNull(path.getParent()).toRealPath().resolve(Files.readSymbolicLink(path));
    }
    return path;
  }

  /** Whether it leads to a device, a pipe or a descriptor, none of which can roll. */
  boolean isSpecial() throws IOException {
    Path target = target();
    return isOfSystem(target)
        || (Files.exists(target) && !Files.isRegularFile(target) && !Files.isDirectory(target));
  }

  boolean isPipe() {
    try {
      return ((Integer) Files.getAttribute(path(), "unix:mode") & 0xF000) == 0x1000;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException missing) {
      return false;
    }
  }

  private static boolean isOfSystem(Path path) {
    return path.toString().matches("/dev/(std(out|err)|fd/\\d+)|/proc/\\w+/fd/\\d+");
  }

  private Path absolute() {
    return given.toAbsolutePath().normalize();
  }

  private Path fixedFolder() {
    Path folder = absolute();
    while (folder.toString().contains(PID)) {
      folder = requireNonNull(folder.getParent());
    }
    return folder;
  }

  private static String regexOf(String name, String pid) {
    return Arrays.stream(name.split(PID, -1)).map(Pattern::quote).collect(Collectors.joining(pid));
  }
}

package dev.sluice.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.sluice.config.DataSize;
import dev.sluice.internal.text.WindowsNames;
import dev.sluice.spi.BuildContext;
import dev.sluice.spi.CheckContext;
import dev.sluice.spi.FileConverter;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The options of the {@code file} appender that say how its active file is written. */
abstract class FileOptions {
  @JsonProperty
  @JsonPropertyDescription(
      "The active file; `%pid` is the process id, and `%host` the host's name. Without it, each"
          + " file is written under its archive's name.")
  private @Nullable Path currentLogFilename;

  @JsonProperty
  @JsonPropertyDescription(
      "With `false`, the JVM begins with an empty file: what is there is archived, or with"
          + " `archive: false` discarded.")
  private boolean append = true;

  @JsonProperty
  @JsonPropertyDescription(
      "The file's encoding. A byte-order mark, where it has one, is written once in each file.")
  private Charset charset = UTF_8;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether the file and its folder are made only for the first event. A path that cannot be"
          + " opened then does not fail the start.")
  private boolean createOnDemand;

  @JsonProperty
  @JsonPropertyDescription(
      "POSIX permissions of the file and its archives, as `rw-r-----` or `640`.")
  private @Nullable String permissions;

  @JsonProperty
  @JsonPropertyDescription("Other permissions for the archives, such as `r--r-----`.")
  private @Nullable String archivePermissions;

  @JsonProperty
  @JsonPropertyDescription("The user who owns the file and its archives.")
  private @Nullable String owner;

  @JsonProperty
  @JsonPropertyDescription("The group of the file and its archives.")
  private @Nullable String group;

  @JsonProperty
  @JsonPropertyDescription("Whether each batch is forced to disk before it counts as written.")
  private boolean fsync;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether several JVMs write and roll this file, taking turns through a lock file. All must"
          + " set it.")
  private boolean shared;

  @JsonProperty
  @JsonPropertyDescription(
      "Whether to write through a memory mapping. While the file is open it ends in zeros.")
  private boolean memoryMapped;

  @JsonProperty
  @JsonPropertyDescription("The most bytes in one system call, unless one event is larger.")
  private DataSize bufferSize = new DataSize(512 << 10);

  @JsonProperty
  @JsonPropertyDescription(
      "Accepted for Dropwizard's sake. Either way, events are written in batches as soon as the"
          + " writer gets to them.")
  private boolean immediateFlush = true;

  final void checkWriting(CheckContext context, boolean rolls) {
    if (currentLogFilename != null) {
      new ActiveName(HostToken.fill(currentLogFilename)).claim(context, "currentLogFilename");
      NameSlips.checkActive(context, "currentLogFilename", currentLogFilename.toString());
      context.explain(
          "writes " + currentLogFilename + (shared ? ", together with other JVMs" : ""));
    } else if (shared && !context.isSet("currentLogFilename")) {
      context.error("shared", "needs a currentLogFilename, which the JVMs meet at");
    }
    if (bufferSize.bytes() == 0) {
      context.error("bufferSize", "must be more than 0");
    }
    if (!immediateFlush && context.isSet("async")) {
      context.warn(
          "immediateFlush",
          "has no effect: with \"async: false\" each event is written at once, and otherwise in"
              + " batches");
    }
    if (shared && (memoryMapped || !append)) {
      context.error(
          "shared",
          "cannot go with "
              + (memoryMapped ? "memoryMapped" : "\"append: false\"")
              + ", which would destroy the other JVMs' lines");
    }
    if (WindowsNames.apply()) {
      checkOnWindows(context, rolls);
    }
    if (!charset.canEncode()) {
      context.error("charset", "can be read but not written");
    }
    checkPermissions(context, "permissions", permissions);
    if (!checkPermissions(context, "archivePermissions", archivePermissions)) {
      context.error(
          "archivePermissions",
          "must let the owner read, since recovery after a crash reads archives");
    } else if (archivePermissions != null && !rolls) {
      context.warn("archivePermissions", "has no effect with \"archive: false\"");
    }
  }

  /** Returns false for permissions that are well formed, but keep the owner from reading. */
  private static boolean checkPermissions(
      CheckContext context, String option, @Nullable String text) {
    try {
      Set<PosixFilePermission> parsed = Ownership.parsePermissions(text);
      return parsed == null || parsed.contains(PosixFilePermission.OWNER_READ);
    } catch (IllegalArgumentException e) {
      context.error(option, "must be nine letters such as rw-r-----, or three digits such as 640");
      return true;
    }
  }

  private void checkOnWindows(CheckContext context, boolean rolls) {
    for (String option : List.of("permissions", "archivePermissions", "owner", "group")) {
      if (context.isSet(option)) {
        context.error(option, "needs a POSIX file system, which Windows does not have");
      }
    }
    if (memoryMapped) {
      context.error(
          "memoryMapped",
          "cannot work on Windows, which lets nobody shorten or rename a mapped file");
    }
    if (shared && rolls) {
      context.error(
          "shared", "needs \"archive: false\" on Windows, which lets nobody rename an open file");
    }
  }

  /** Null if each file is written under its archive's name. */
  final @Nullable ActiveName activeName() {
    return currentLogFilename == null ? null : new ActiveName(HostToken.fill(currentLogFilename));
  }

  final FileSettings writing(List<FileConverter> converters, BuildContext context)
      throws IOException {
    if (!converters.isEmpty() && (shared || memoryMapped)) {
      throw new IOException("a converter of the active file cannot go with shared or memoryMapped");
    }
    Ownership ownership = Ownership.of(permissions, owner, group);
    return new FileSettings(
        new Encoding(charset, context.setup().header()),
        ownership,
        archivePermissions == null ? ownership : Ownership.of(archivePermissions, owner, group),
        converters,
        append,
        createOnDemand,
        fsync,
        shared,
        memoryMapped,
        (int) Math.min(bufferSize.bytes(), Integer.MAX_VALUE));
  }
}

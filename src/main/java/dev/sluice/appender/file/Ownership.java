package dev.sluice.appender.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The permissions, owner and group that an appender gives its files; null leaves each as the system
 * has it.
 */
record Ownership(
    @Nullable Set<PosixFilePermission> permissions,
    @Nullable UserPrincipal owner,
    @Nullable GroupPrincipal group) {

  static Ownership of(@Nullable String permissions, @Nullable String owner, @Nullable String group)
      throws IOException {
    if (permissions == null && owner == null && group == null) {
      return new Ownership(null, null, null);
    }
    if (!FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
      throw new IOException("permissions, owner and group need a POSIX file system");
    }
    UserPrincipalLookupService names = FileSystems.getDefault().getUserPrincipalLookupService();
    // Newer JDKs leave the name out of their exception.
    String sought = owner;
    try {
      UserPrincipal user = owner == null ? null : names.lookupPrincipalByName(owner);
      sought = group;
      return new Ownership(
          parsePermissions(permissions),
          user,
          group == null ? null : names.lookupPrincipalByGroupName(group));
    } catch (UserPrincipalNotFoundException e) {
      throw new IOException("this system has no user or group \"" + sought + "\"", e);
    }
  }

  /** Throws {@link IllegalArgumentException} for a text in neither form. */
  static @Nullable Set<PosixFilePermission> parsePermissions(@Nullable String text) {
    if (text == null || !text.matches("0?[0-7]{3}")) {
      return text == null ? null : PosixFilePermissions.fromString(text);
    }
    int bits = Integer.parseInt(text, 8);
    return Arrays.stream(PosixFilePermission.values())
        .filter(each -> (bits & (0400 >> each.ordinal())) != 0)
        .collect(Collectors.toSet());
  }

  /** The same for a file that is still being written. */
  Ownership writable() {
    if (permissions == null) {
      return this;
    }
    Set<PosixFilePermission> more = EnumSet.of(PosixFilePermission.OWNER_WRITE);
    more.addAll(permissions);
    return new Ownership(more, owner, group);
  }

  /** Makes a file, if it is not there, that nobody else can open before its permissions are set. */
  void createIfAbsent(Path file) throws IOException {
    try {
      if (permissions != null) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
    } catch (FileAlreadyExistsException fine) {
      // It is given its permissions all the same.
    }
  }

  /**
   * Changes only what differs, since another user's file may be right as it is, and not ours to
   * change.
   */
  void applyTo(Path file) throws IOException {
    if (permissions == null && owner == null && group == null) {
      return;
    }
    PosixFileAttributeView view =
        requireNonNull(Files.getFileAttributeView(file, PosixFileAttributeView.class));
    PosixFileAttributes now = view.readAttributes();
    if (group != null && !group.equals(now.group())) {
      view.setGroup(group);
    }
    if (permissions != null && !permissions.equals(now.permissions())) {
      view.setPermissions(permissions);
    }
    if (owner != null && !owner.equals(now.owner())) {
      view.setOwner(owner);
    }
  }
}

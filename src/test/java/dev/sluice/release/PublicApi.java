package dev.sluice.release;

import japicmp.cmp.JApiCmpArchive;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ClassFile;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;

/**
 * A jar as its users see it. A supertype that they cannot name, being package-private or internal,
 * is merged into the public class. So it may be renamed or replaced, while the methods and
 * interfaces that it lends are still compared.
 */
final class PublicApi {
  private final String version;
  private final Map<String, ClassFile> classes = new TreeMap<>();

  PublicApi(Build build) throws IOException {
    version = build.version();
    try (JarFile jar = new JarFile(build.jar().toFile())) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (entry.getName().endsWith(".class")) {
          try (InputStream in = jar.getInputStream(entry)) {
            ClassFile type = new ClassFile(new DataInputStream(in));
            classes.put(type.getName(), type);
          }
        }
      }
    }
  }

  /** Whether this is a class of the jar that users can name. */
  boolean offers(String name) {
    ClassFile type = classes.get(name);
    int nesting = name.lastIndexOf('$');
    return type != null
        && AccessFlag.isPublic(type.getAccessFlags())
        && !name.contains(".internal.")
        && (nesting < 0 || offers(name.substring(0, nesting)));
  }

  /** The hidden classes stay in it, since signatures may name them. */
  JApiCmpArchive archive() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes)) {
      for (ClassFile type : classes.values()) {
        jar.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
        (offers(type.getName()) ? merged(type) : type).write(new DataOutputStream(jar));
      }
    }
    return new JApiCmpArchive(bytes.toByteArray(), version, "sluice-" + version + ".jar");
  }

  private boolean hides(String name) {
    return classes.containsKey(name) && !offers(name);
  }

  private ClassFile merged(ClassFile type) {
    String superclass = type.getSuperclass();
    while (hides(superclass)) {
      superclass = classes.get(superclass).getSuperclass();
    }
    ClassFile merged = new ClassFile(type.isInterface(), type.getName(), superclass);
    merged.setAccessFlags(type.getAccessFlags());
    merged.setMajorVersion(type.getMajorVersion());
    type.getAttributes().forEach(each -> merged.addAttribute(copy(each, merged)));

    Set<String> interfaces = new LinkedHashSet<>();
    Set<String> members = new LinkedHashSet<>();
    Deque<ClassFile> owners = new ArrayDeque<>(List.of(type));
    while (!owners.isEmpty()) {
      ClassFile owner = owners.remove();
      addMembers(owner, merged, members);
      if (hides(owner.getSuperclass())) {
        owners.addFirst(classes.get(owner.getSuperclass()));
      }
      for (String each : owner.getInterfaces()) {
        if (hides(each)) {
          owners.addLast(classes.get(each));
        } else {
          interfaces.add(each);
        }
      }
    }
    merged.setInterfaces(interfaces.toArray(String[]::new));
    return merged;
  }

  private static void addMembers(ClassFile owner, ClassFile merged, Set<String> present) {
    boolean isFinal = (merged.getAccessFlags() & AccessFlag.FINAL) != 0;
    int visible = isFinal ? AccessFlag.PUBLIC : AccessFlag.PUBLIC | AccessFlag.PROTECTED;
    for (FieldInfo field : owner.getFields()) {
      if ((field.getAccessFlags() & visible) != 0 && present.add(field.getName())) {
        FieldInfo copy =
            new FieldInfo(merged.getConstPool(), field.getName(), field.getDescriptor());
        copy.setAccessFlags(field.getAccessFlags());
        field.getAttributes().forEach(each -> copy.addAttribute(copy(each, merged)));
        merged.addField2(copy);
      }
    }
    for (MethodInfo method : owner.getMethods()) {
      int flags = method.getAccessFlags();
      // A bridge only repeats a method that is declared elsewhere.
      if ((flags & visible) != 0
          && (flags & AccessFlag.SYNTHETIC) == 0
          && (!method.isConstructor() || owner.getName().equals(merged.getName()))
          && present.add(method.getName() + method.getDescriptor())) {
        MethodInfo copy =
            new MethodInfo(merged.getConstPool(), method.getName(), method.getDescriptor());
        copy.setAccessFlags(flags);
        method.getAttributes().stream()
            .filter(each -> List.of("Signature", "Exceptions").contains(each.getName()))
            .forEach(each -> copy.addAttribute(copy(each, merged)));
        merged.addMethod2(copy);
      }
    }
  }

  private static AttributeInfo copy(AttributeInfo attribute, ClassFile into) {
    return attribute.copy(into.getConstPool(), null);
  }
}

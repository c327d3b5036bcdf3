package dev.sluice.convert.internal.block;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a block's references from its loggers. It takes out those that lead nowhere or in a
 * circle, and the queues that Sluice's appenders have anyway.
 */
final class Links {
  private static final int MAX_CHAIN = 16;

  private final Block block;
  private final Map<String, Integer> uses = new LinkedHashMap<>();
  private final Set<String> reached = new HashSet<>();
  private final Set<String> open = new HashSet<>();

  private Links(Block block) {
    this.block = block;
  }

  /** Changes the block. It can be called again after a definition has changed. */
  static Links follow(Block block) {
    Links links = new Links(block);
    links.mend(block.root());
    block.loggers().values().forEach(links::mend);
    links.count(block.root());
    block.loggers().values().forEach(links::count);
    return links;
  }

  /** How many references there are to each appender that is left, in the order of their first. */
  Map<String, Integer> uses() {
    return uses;
  }

  /** Whether any logger led to it, even if it has been taken out. */
  boolean reaches(String name) {
    return reached.contains(name);
  }

  private void mend(Options holder) {
    for (Map.Entry<String, Object> entry : List.copyOf(holder.values().entrySet())) {
      if (entry.getValue() instanceof Options inner) {
        mend(inner);
      } else if (entry.getValue() instanceof Reference reference) {
        List<Reference> targets = resolve(reference, holder, false);
        holder.put(entry.getKey(), targets.isEmpty() ? null : targets.get(0));
      } else if (entry.getValue() instanceof List<?> items) {
        holder.put(entry.getKey(), mend(items, holder));
      }
    }
  }

  private List<Object> mend(List<?> items, Options holder) {
    List<Object> mended = new ArrayList<>();
    Set<String> named = new HashSet<>();
    for (Object item : items) {
      if (item instanceof Reference reference) {
        // Every library attaches an appender to a logger once, however often it is named.
        if (named.add(reference.name())) {
          mended.addAll(resolve(reference, holder, !"failover".equals(holder.get("type"))));
        }
      } else {
        if (item instanceof Options inner) {
          mend(inner);
        }
        if (item instanceof Options inner
            && "rewrite".equals(inner.get("type"))
            && inner.list("appenders").isEmpty()) {
          inner.remarks().stream().filter(Remark::changesOutput).forEach(holder::note);
        } else {
          mended.add(item);
        }
      }
    }
    return mended;
  }

  private List<Reference> resolve(Reference reference, Options holder, boolean mayBeSeveral) {
    String name = reference.name();
    Block.Definition definition = block.appenders().get(name);
    if (definition == null) {
      // A variable may name one that is there.
      holder.note(
          new Remark(
              reference.line(),
              "no appender is named " + Variables.spell(name),
              Variables.areIn(name),
              List.of()));
      return List.of();
    } else if (open.contains(name) || open.size() == MAX_CHAIN) {
      holder.note(
          new Remark(
              reference.line(),
              "the appender " + name + " leads back to itself, or too far",
              true,
              List.of()));
      return List.of();
    }
    Options options = definition.options();
    if (reached.add(name)) {
      open.add(name);
      mend(options);
      open.remove(name);
    }
    List<Reference> behind =
        options.list("appenders").stream()
            .filter(Reference.class::isInstance)
            .map(Reference.class::cast)
            .toList();
    boolean isEmpty =
        options.get("type") == null || (isQueue(options) && options.list("appenders").isEmpty());
    boolean isNeedless =
        isQueue(options)
            && options.values().size() == 2
            && behind.size() == options.list("appenders").size()
            && (mayBeSeveral || behind.size() == 1)
            && (reference.threshold() == null
                || behind.stream().allMatch(each -> each.threshold() == null));
    if (!isEmpty && !isNeedless) {
      return List.of(reference);
    }
    if (!options.remarks().isEmpty() || isEmpty) {
      Options.remarksIn(options).forEach(holder::note);
    }
    return isEmpty
        ? List.of()
        : behind.stream().map(each -> withThreshold(each, reference.threshold())).toList();
  }

  private static boolean isQueue(Options options) {
    return "async".equals(options.get("type"));
  }

  private static Reference withThreshold(Reference reference, @Nullable String threshold) {
    return threshold == null
        ? reference
        : new Reference(reference.name(), threshold, reference.line());
  }

  private void count(Object value) {
    if (value instanceof Options options) {
      options.values().values().forEach(this::count);
    } else if (value instanceof List<?> items) {
      items.forEach(this::count);
    } else if (value instanceof Reference reference
        && uses.merge(reference.name(), 1, Integer::sum) == 1) {
      count(block.definition(reference.name()).options());
    }
  }
}

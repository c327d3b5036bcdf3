package dev.sluice.config.internal.bind;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.sluice.config.internal.claims.ClaimCheck;
import dev.sluice.config.internal.claims.RouteClaims;
import dev.sluice.config.internal.model.AppenderDefinition;
import dev.sluice.config.internal.model.AppenderOptions;
import dev.sluice.config.internal.model.AppenderUse;
import dev.sluice.config.internal.model.Declarations;
import dev.sluice.config.internal.model.Place;
import dev.sluice.config.internal.model.ReferenceBlock;
import dev.sluice.config.internal.model.SpoolOptions;
import dev.sluice.config.internal.model.TemplateUse;
import dev.sluice.config.internal.tree.Node;
import dev.sluice.config.internal.tree.Problems;
import dev.sluice.config.internal.tree.Trees;
import dev.sluice.spi.AppenderFactory;
import dev.sluice.spi.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Binds an appender: the keys that all share go to the engine, and the rest to the type's factory.
 */
final class AppenderBinder {
  private static final Set<String> SLUICE_ONLY =
      Set.of("name", "async", "stallTimeout", "maxEventSize", "throwableFilters", "spool");

  /** The engine's keys that a factory may declare too, since it could in an earlier release. */
  private static final Set<String> YIELDED = Set.of("spool");

  private final FactoryBinder factories;
  private final BeanBinder beans;
  private final Problems problems;
  private final List<AppenderUse> uses = new ArrayList<>();

  /** Those of the appender that is being bound. */
  private Declarations declarations = new Declarations();

  AppenderBinder(FactoryBinder factories, BeanBinder beans, Problems problems) {
    this.factories = factories;
    this.beans = beans;
    this.problems = problems;
  }

  List<AppenderUse> uses() {
    return uses;
  }

  Declarations declarations() {
    return declarations;
  }

  /** Checks a template with two values, which shows whether they would get the same file. */
  @Nullable TemplateUse bindTemplate(Node node, String path) {
    AppenderDefinition sample = defineAlone(TemplateUse.fill(node, "route"), path);
    AppenderDefinition other =
        sample == null ? null : defineAlone(TemplateUse.fill(node, RouteClaims.STAND_IN), path);
    if (sample == null || other == null) {
      return null;
    }
    for (Declarations.Claim claim : sample.declarations().claims()) {
      if (other.declarations().claims().stream()
          .anyMatch(each -> each.path().equals(claim.path()))) {
        problems.error(
            claim.place().origin(),
            claim.place().path(),
            "would be the same for every route; put " + TemplateUse.PLACEHOLDER + " in it");
      }
    }
    new ClaimCheck(problems).check(List.of(sample.declarations()));
    RouteClaims files = new RouteClaims(other.declarations().names());
    declarations.addTemplate(sample.declarations(), files);
    return new TemplateUse((Node.Mapping) node, path, sample, files);
  }

  /** Binds a definition that is no part of the graph, and so can refer to nothing in it. */
  @Nullable AppenderDefinition defineAlone(Node node, String path) {

    Declarations outer = declarations;
    int usesBefore = uses.size();
    declarations = new Declarations();
    AppenderDefinition definition =
        node instanceof Node.Mapping mapping && mapping.option("ref") == null
            ? define(mapping, new Place(node.origin(), path))
            : null;
    if (!(node instanceof Node.Mapping mapping)
        || mapping.option("ref") != null
        || uses.size() > usesBefore) {
      problems.error(
          node.origin(),
          path,
          "must be the definition of one appender, with a type, that refers to no other");
    }
    uses.subList(usesBefore, uses.size()).clear();
    declarations = outer;
    return definition;
  }

  /**
   * Returns a use even for a wrong appender, so that references to its name raise no second
   * problem.
   */
  AppenderUse bind(Node node, String path) {
    Place place = new Place(node.origin(), path);
    AppenderUse use = new AppenderUse(place, null, Level.ALL, null);
    if (node instanceof Node.Mapping mapping && mapping.option("ref") == null) {
      Declarations outer = declarations;
      declarations = new Declarations();
      try {
        use = new AppenderUse(place, null, Level.ALL, define(mapping, place));
      } catch (LinkageError | TypeNotPresentException e) {
        problems.error(
            place.origin(),
            path,
            "its factory needs a class that is missing or does not fit: " + e);
      }
      declarations = outer;
    } else if (!(node instanceof Node.Broken)
        && beans.bind(node, ReferenceBlock.class, path) instanceof ReferenceBlock reference) {
      use = new AppenderUse(place, reference.ref(), reference.threshold(), null);
    }
    uses.add(use);
    declarations.uses().add(use);
    return use;
  }

  private @Nullable AppenderDefinition define(Node.Mapping mapping, Place place) {
    ForeignTypes.Foreign foreign = factories.foreignType(mapping, Kind.APPENDER);
    if (foreign != null) {
      return defineForeign(mapping, place, foreign);
    }
    Node.Entry type = mapping.option("type");
    Node.Given ready =
        type != null
                && type.value() instanceof Node.Given given
                && given.value() instanceof AppenderFactory
            ? given
            : null;
    FactoryBinder.Typed typed =
        ready == null
            ? factories.typeOf(mapping, Kind.APPENDER, place.path())
            : readyType(ready, mapping);
    Shape shared = Shape.OF.get(AppenderOptions.class);
    List<Node.Entry> common = new ArrayList<>();
    List<Node.Entry> own = new ArrayList<>();
    Node.Mapping keys =
        new LayoutKeys(factories, problems).withLayout(mapping.without("type"), place.path());
    for (Node.Entry entry : keys.entries()) {
      Option option = BeanBinder.find(shared, entry.key());
      boolean yields =
          option != null
              && YIELDED.contains(option.name())
              && typed != null
              && ready == null
              && BeanBinder.find(Shape.OF.get(typed.type()), option.name()) != null;
      (option != null && !yields ? common : own).add(entry);
    }
    List<String> commonNames = new ArrayList<>();
    for (Option option : shared.options()) {
      commonNames.add(option.name());
    }
    Subject subject =
        new Subject(
            mapping,
            place.path(),
            typed == null ? "" : typed.name() + " appender",
            commonNames,
            false);
    Object options = beans.bind(subject, common, AppenderOptions.class);
    if (typed == null || options == null) {
      return null;
    }
    for (Option option : ready == null ? Shape.OF.get(typed.type()).options() : List.<Option>of()) {
      if (BeanBinder.find(shared, option.name()) != null && !YIELDED.contains(option.name())) {
        problems.error(
            place.origin(),
            place.path(),
            typed.type().getName()
                + " declares \""
                + option.name()
                + "\", which is a key that the engine takes for every appender; rename or remove"
                + " that option");
        return null;
      }
    }
    if (ready != null && !own.isEmpty()) {
      problems.error(
          own.get(0).origin(),
          subject.pathOf(own.get(0).key()),
          "a ready factory takes only the keys that all appenders share");
    }
    Object factory =
        ready != null ? beans.adopt(ready, place.path()) : beans.bind(subject, own, typed.type());
    checkSpool((AppenderOptions) options, subject);
    UnusedZone.check(subject, problems);
    return factory == null
        ? null
        : new AppenderDefinition(
            typed.name(),
            (AppenderFactory) factory,
            (AppenderOptions) options,
            place,
            Trees.content(mapping),
            declarations,
            LayoutKeys.givenLayout(mapping));
  }

  /**
   * Such an appender lays events out itself, and may have a meaning of its own for a key that only
   * Sluice has.
   */
  private @Nullable AppenderDefinition defineForeign(
      Node.Mapping mapping, Place place, ForeignTypes.Foreign type) {
    Shape shared = Shape.OF.get(AppenderOptions.class);
    Subject subject =
        new Subject(
            mapping, place.path(), FactoryBinder.typeName(mapping) + " appender", List.of(), false);
    List<Node.Entry> common = new ArrayList<>();
    for (Node.Entry entry : mapping.without("layout").without("logFormat").entries()) {
      Option option = BeanBinder.find(shared, entry.key());
      if (option != null
          && (!SLUICE_ONLY.contains(option.name())
              || ForeignBinder.optionOf(type, entry.key()) == null)) {
        common.add(entry);
      }
    }
    // This layout serves only to measure events against maxEventSize.
    common.add(
        new Node.Entry(
            "layout",
            place.origin(),
            Trees.of(Map.of("type", "pattern", "pattern", "%m"), place.origin())));
    Object options = beans.bind(subject, common, AppenderOptions.class);
    Object factory = new ForeignBinder(beans).bind(subject, type, shared);
    return options == null || factory == null
        ? null
        : new AppenderDefinition(
            FactoryBinder.typeName(mapping),
            (AppenderFactory) factory,
            (AppenderOptions) options,
            place,
            Trees.content(mapping),
            declarations,
            LayoutKeys.givenLayout(mapping));
  }

  private void checkSpool(AppenderOptions options, Subject subject) {
    SpoolOptions spool = options.spool();
    if (spool != null && declarations.forwards()) {
      beans
          .findings(subject, null)
          .error(
              "spool",
              "does nothing on an appender that only passes events on; set it on those behind it");
    } else if (spool != null) {
      declarations.explanation().add(spool.describe());
    }
  }

  private static FactoryBinder.Typed readyType(Node.Given ready, Node.Mapping mapping) {
    JsonTypeName name = ready.value().getClass().getAnnotation(JsonTypeName.class);
    return new FactoryBinder.Typed(
        name == null ? "custom" : name.value(), ready.value().getClass(), mapping.entries());
  }
}

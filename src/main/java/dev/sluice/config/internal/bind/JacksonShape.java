package dev.sluice.config.internal.bind;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.TypeDeserializer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.NameTransformer;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A class as Jackson sees it, with its setters, creators and aliases. Jackson stops at the first
 * bad value, so the binder converts the values one by one, and Jackson gets them ready.
 */
final class JacksonShape implements Shape {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .annotationIntrospector(new TakesReadyValues())
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .build();

  private final Class<?> type;
  private final List<Option> options = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final boolean open;

  /** An unwrapped property, and the options that it takes from its owner's map. */
  private record Group(String property, Shape shape, Set<String> names) {}

  JacksonShape(Class<?> type) {
    this.type = type;
    DeserializationConfig config = MAPPER.getDeserializationConfig();
    BeanDescription bean = config.introspect(MAPPER.constructType(type));
    Map<String, Field> unwrapped = UnwrappedFields.of(type);
    Set<String> taken = new HashSet<>();
    for (BeanPropertyDefinition property : bean.findProperties()) {
      if (property.getMutator() != null && !unwrapped.containsKey(property.getInternalName())) {
        taken.add(property.getName());
      }
    }
    for (BeanPropertyDefinition property : bean.findProperties()) {
      AnnotatedMember member = property.getMutator();
      Field group = unwrapped.get(property.getInternalName());
      if (member != null && group != null) {
        addGroup(property.getName(), group, taken);
      } else if (member != null) {
        JsonAlias alias = member.getAnnotation(JsonAlias.class);
        options.add(
            new Option(
                property.getName(),
                property.getInternalName(),
                alias == null ? List.of() : List.of(alias.value()),
                genericType(member),
                isCustomised(member),
                requireNonNullElse(property.getMetadata().getDescription(), "")));
      }
    }
    JsonIgnoreProperties ignored = bean.getClassAnnotations().get(JsonIgnoreProperties.class);
    open = bean.findAnySetterAccessor() != null || (ignored != null && ignored.ignoreUnknown());
  }

  /** Where two options have one name, the owner's wins, and then the earlier group's. */
  private void addGroup(String property, Field field, Set<String> taken) {
    Group group = new Group(property, Shape.OF.get(field.getType()), new HashSet<>());
    for (Option option : group.shape().options()) {
      if (taken.add(option.name())) {
        group.names().add(option.name());
        options.add(
            new Option(
                option.name(),
                field.getName() + "." + option.javaName(),
                option.aliases(),
                option.type(),
                option.customised(),
                option.description()));
      }
    }
    groups.add(group);
  }

  /**
   * Has Jackson read a value of a type that the binder does not know. Throws {@link
   * Shape.Rejection}.
   */
  static Object convert(@Nullable Object plain, Type type) {
    try {
      return MAPPER.treeToValue(MAPPER.valueToTree(plain), MAPPER.constructType(type));
    } catch (JsonProcessingException e) {
      throw rejection(e);
    }
  }

  @Override
  public List<Option> options() {
    return options;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public Object make(Map<String, Object> values) {
    ObjectNode tree = MAPPER.createObjectNode();
    Map<String, Object> own = new LinkedHashMap<>(values);
    for (Group group : groups) {
      Map<String, Object> part = new LinkedHashMap<>(values);
      part.keySet().retainAll(group.names());
      own.keySet().removeAll(group.names());
      tree.putPOJO(group.property(), group.shape().make(part));
    }
    own.forEach(
        (name, value) -> {
          boolean ready =
              options.stream()
                  .anyMatch(option -> option.name().equals(name) && !option.customised());
          tree.set(name, ready ? tree.pojoNode(value) : MAPPER.valueToTree(value));
        });
    try {
      return MAPPER.treeToValue(tree, type);
    } catch (JsonProcessingException e) {
      throw rejection(e);
    }
  }

  private static Rejection rejection(JsonProcessingException e) {
    String option =
        e instanceof JsonMappingException mapping && !mapping.getPath().isEmpty()
            ? mapping.getPath().get(0).getFieldName()
            : null;
    Throwable cause = e.getCause();
    return new Rejection(
        option,
        cause != null && cause.getMessage() != null ? cause.getMessage() : e.getOriginalMessage());
  }

  private static Type genericType(AnnotatedMember member) {
    if (member instanceof AnnotatedParameter parameter) {
      return ((Executable) parameter.getOwner().getMember())
          .getParameters()[parameter.getIndex()].getParameterizedType();
    }
    return member.getMember() instanceof Method setter
        ? setter.getGenericParameterTypes()[0]
        : ((Field) member.getMember()).getGenericType();
  }

  private static boolean isCustomised(Annotated member) {
    return member.hasAnnotation(JsonDeserialize.class)
        || member.hasAnnotation(JsonTypeInfo.class)
        || member.hasAnnotation(JsonFormat.class);
  }

  private static final class TakesReadyValues extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @Override
    public @Nullable Object findDeserializer(Annotated annotated) {
      boolean option =
          annotated instanceof AnnotatedMember
              && !isCustomised(annotated)
              && !annotated.hasAnnotation(JsonAnySetter.class);
      return option ? new ReadyValue(null) : super.findDeserializer(annotated);
    }

    /** An unwrapped object comes ready too, under its property's name. */
    @Override
    public @Nullable NameTransformer findUnwrappingNameTransformer(AnnotatedMember member) {
      return null;
    }
  }

  private static final class ReadyValue extends JsonDeserializer<Object>
      implements ContextualDeserializer {
    private final @Nullable JavaType type;

    ReadyValue(@Nullable JavaType type) {
      this.type = type;
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      return new ReadyValue(property != null ? property.getType() : context.getContextualType());
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      return parser.hasToken(JsonToken.VALUE_EMBEDDED_OBJECT)
          ? parser.getEmbeddedObject()
          : context.readValue(parser, type);
    }

    @Override
    public Object deserializeWithType(
        JsonParser parser, DeserializationContext context, TypeDeserializer types)
        throws IOException {
      return deserialize(parser, context);
    }

    /**
     * A creator's primitive parameter that the config leaves out gets zero, as it does in plain
     * Jackson.
     */
    @Override
    public @Nullable Object getNullValue(DeserializationContext context) {
      return type != null && type.isPrimitive()
          ? Array.get(Array.newInstance(type.getRawClass(), 1), 0)
          : null;
    }
  }
}

package ngk.internal.frontend.io;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ngk.internal.numerics.linalg.Vectors;

/**
 * Turns records into named arrays and back. The component {@code looR2} is the field {@code
 * loo_r2}, so the names of such records' components are part of the bridge and the model format.
 *
 * <p>A component is a double, int or boolean, an array of them, a String, a List of Strings, a
 * {@link Store}, another record, or an Optional of one of these. An absent field reads as empty or
 * false, and an absent single number or string is an error.
 */
public final class Records {
  private record Part(String name, Type type, boolean flat, Method accessor) {
    static Part of(RecordComponent component) {
      return new Part(
          component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT),
          component.getGenericType(),
          component.isAnnotationPresent(Flat.class),
          component.getAccessor());
    }
  }

  private record Shape(List<Part> parts, Constructor<?> constructor) {}

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          RecordComponent[] components = type.getRecordComponents();
          Class<?>[] types =
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
          try {
            return new Shape(
                Arrays.stream(components).map(Part::of).toList(), type.getConstructor(types));
          } catch (NoSuchMethodException e) {
            throw new LinkageError(type + " must be a public record.", e);
          }
        }
      };

  private Records() {}

  public static Store write(Record record) {
    Store.Builder fields = new Store.Builder();
    for (Part part : SHAPES.get(record.getClass()).parts()) {
      try {
        put(fields, part, part.accessor().invoke(record));
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("Cannot write " + part.name(), e);
      }
    }
    return fields.build();
  }

  private static void put(Store.Builder fields, Part part, Object value) {
    String name = part.name();
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(present -> put(fields, part, present));
    } else if (value instanceof Record inner && part.flat()) {
      fields.putAll(write(inner));
    } else if (value instanceof Record inner) {
      fields.put(name, write(inner));
    } else if (value instanceof Store inner) {
      fields.put(name, inner);
    } else if (value instanceof Number number) {
      fields.put(name, number.doubleValue());
    } else if (value instanceof Boolean flag) {
      fields.put(name, flag.booleanValue());
    } else if (value instanceof String string) {
      fields.put(name, string);
    } else if (value instanceof double[] numbers) {
      fields.put(name, numbers);
    } else if (value instanceof int[] integers) {
      fields.put(name, integers);
    } else if (value instanceof boolean[] flags) {
      fields.put(name, Vectors.of(flags.length, i -> flags[i] ? 1 : 0));
    } else {
      fields.put(name, ((List<?>) value).stream().map(String.class::cast).toList());
    }
  }

  public static <T extends Record> T read(Class<T> type, Store fields) {
    return type.cast(record(type, fields));
  }

  private static Object record(Class<?> type, Store fields) {
    Shape shape = SHAPES.get(type);
    Object[] values = shape.parts().stream().map(part -> get(fields, part, part.type())).toArray();
    try {
      return shape.constructor().newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(e);
    }
  }

  private static Object get(Store fields, Part part, Type type) {
    String name = part.name();
    if (type instanceof ParameterizedType generic) {
      if (generic.getRawType() == List.class) {
        return fields.strings(name);
      }
      Type inner = generic.getActualTypeArguments()[0];
      String firstField = part.flat() ? SHAPES.get((Class<?>) inner).parts().get(0).name() : name;
      return fields.hasUnder(firstField) ? Optional.of(get(fields, part, inner)) : Optional.empty();
    }
    Class<?> plain = (Class<?>) type;
    return switch (plain.getSimpleName()) {
      case "double", "Double" -> Double.valueOf(fields.number(name));
      case "int", "Integer" -> Integer.valueOf((int) fields.number(name));
      case "boolean", "Boolean" -> fields.flag(name);
      case "String" -> fields.string(name);
      case "double[]" -> fields.numbers(name);
      case "int[]" -> fields.integers(name);
      case "boolean[]" -> flags(fields.numbers(name));
      case "Store" -> fields.nested(name);
      default -> record(plain, part.flat() ? fields : fields.nested(name));
    };
  }

  private static boolean[] flags(double[] numbers) {
    boolean[] flags = new boolean[numbers.length];
    for (int i = 0; i < flags.length; i++) {
      flags[i] = numbers[i] != 0;
    }
    return flags;
  }
}

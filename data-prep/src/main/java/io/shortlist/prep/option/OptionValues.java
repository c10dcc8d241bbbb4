package io.shortlist.prep.option;

import io.shortlist.core.BadInputException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The options that a caller has given. It is immutable: each change returns a copy. */
public final class OptionValues {
  public static final OptionValues NONE = new OptionValues(Map.of());

  private final Map<Option<?>, Object> given;

  private OptionValues(Map<Option<?>, Object> given) {
    this.given = given;
  }

  /** With this value, which is not checked yet, or without the option if it is null. */
  public <T> OptionValues with(Option<T> option, @Nullable T value) {
    Map<Option<?>, Object> changed = new LinkedHashMap<>(given);
    changed.compute(option, (key, before) -> value);
    return new OptionValues(changed);
  }

  /** With the value of a text. */
  public <T> OptionValues withText(Option<T> option, String text) {
    return with(option, option.parse(text));
  }

  public boolean has(Option<?> option) {
    return given.containsKey(option);
  }

  /** The value that was given, or else the default, which may be null. */
  @SuppressWarnings("unchecked") // with() pairs each option with a value of its type.
  public <T> @Nullable T find(Option<T> option) {
    return has(option) ? (T) given.get(option) : option.byDefault();
  }

  /** The value of an option that has a default, or that the caller must give. */
  public <T> T get(Option<T> option) {
    T value = find(option);
    if (value == null) {
      throw new BadInputException(option.flag() + " is required.");
    }
    return value;
  }

  /** The value in its {@link Option#plain plain} form, or null. */
  public <T> @Nullable Object plain(Option<T> option) {
    T value = find(option);
    return value == null ? null : option.plain(value);
  }

  /** Refuses a value that its option does not allow. */
  public OptionValues checked() {
    given.keySet().forEach(this::check);
    return this;
  }

  private <T> void check(Option<T> option) {
    option.checked(get(option));
  }
}

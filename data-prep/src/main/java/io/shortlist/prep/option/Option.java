package io.shortlist.prep.option;

import io.shortlist.core.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of an option. The command line, the Java API, the Estimator's parameters, the
 * summary and a checkpoint's identity all derive from it. Each method that adds to the declaration
 * returns a changed copy.
 */
public final class Option<T> {
  /** What else an option is. */
  public enum Trait {
    /** A command that takes it cannot run without it. */
    REQUIRED,
    /** It changes the catalog, so a checkpoint resumes only under the same value. */
    IN_CHECKPOINT,
    /** summary.json repeats it. */
    IN_SUMMARY,
    /** The help does not list it. */
    HIDDEN
  }

  private final String name;
  private final OptionType<T> type;
  private final String label;
  private final String help;
  private @Nullable T byDefault;
  private Consumer<T> check = value -> {};
  private Set<Trait> traits = Set.of();
  private @Nullable String javaName;
  private @Nullable String paramName;
  private boolean takesSeveral;

  private Option(String name, OptionType<T> type, String label, String help) {
    this.name = name;
    this.type = type;
    this.label = label;
    this.help = help;
  }

  /**
   * @param name the flag without its dashes
   * @param label what the help calls the value: FILE or PATH if that is read, and DIR if written
   * @param help a sentence, which need not give the default
   */
  public static <T> Option<T> of(String name, OptionType<T> type, String label, String help) {
    return new Option<>(name, type, label, help);
  }

  /** An option that takes no value, and is off unless it is given. */
  public static Option<Boolean> flag(String name, String help) {
    return of(name, OptionType.FLAG, "", help).byDefault(false);
  }

  private Option<T> changed(Consumer<Option<T>> change) {
    Option<T> copy = new Option<>(name, type, label, help);
    copy.byDefault = byDefault;
    copy.check = check;
    copy.traits = traits;
    copy.javaName = javaName;
    copy.paramName = paramName;
    copy.takesSeveral = takesSeveral;
    change.accept(copy);
    return copy;
  }

  public Option<T> byDefault(T value) {
    return changed(copy -> copy.byDefault = value);
  }

  /** Refuses other values, and says what to use. */
  public Option<T> allowing(Predicate<T> allowed, String toUse) {
    return checkedBy(
        value -> {
          if (!allowed.test(value)) {
            String shown = String.valueOf(plain(value));
            throw new BadInputException(
                "%s is %s. Use %s.".formatted(flag(), shown.isBlank() ? "empty" : shown, toUse));
          }
        });
  }

  /** For a check that has a message of its own. */
  public Option<T> checkedBy(Consumer<T> more) {
    return changed(copy -> copy.check = check.andThen(more));
  }

  public Option<T> being(Trait... all) {
    return changed(copy -> copy.traits = Set.of(all));
  }

  /** The call that sets it in the Java API, if that is not its name in camel case. */
  public Option<T> inJava(String method) {
    return changed(copy -> copy.javaName = method);
  }

  /** The Estimator's parameter, if that is not its name in camel case. */
  public Option<T> asParam(String param) {
    return changed(copy -> copy.paramName = param);
  }

  /** The same option for a command that takes a list of values, with commas between them. */
  public Option<List<T>> several(String otherHelp) {
    OptionType<List<T>> lists =
        OptionType.parsedBy(
            (flag, text) -> Stream.of(text.split(",")).map(this::parse).distinct().toList());
    return of(name, lists.shownAs(this::plainList), label, otherHelp)
        .checkedBy(values -> values.forEach(check))
        .being(traits.toArray(Trait[]::new))
        .changed(copy -> copy.takesSeveral = true);
  }

  private Object plainList(List<T> values) {
    return values.size() == 1 ? plain(values.get(0)) : values.stream().map(this::plain).toList();
  }

  /** As the command line and every message has it. */
  public String flag() {
    return "--" + name;
  }

  /** The name in camel case, which is its key in a summary. */
  public String key() {
    return Pattern.compile("-(.)")
        .matcher(name)
        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
  }

  public String javaName() {
    return javaName == null ? key() : javaName;
  }

  public String paramName() {
    return paramName == null ? key() : paramName;
  }

  public OptionType<T> type() {
    return type;
  }

  public String label() {
    return label;
  }

  /** The help text, with the default if there is one worth telling. */
  public String help() {
    T usual = byDefault;
    if (usual == null || type.form() == OptionType.Form.FLAG) {
      return help;
    }
    Object shown = plain(usual);
    return "%s (default: %s)."
        .formatted(
            StringUtils.removeEnd(help, "."),
            shown instanceof List<?> all ? StringUtils.join(all, ",") : shown);
  }

  public @Nullable T byDefault() {
    return byDefault;
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public boolean takesSeveral() {
    return takesSeveral;
  }

  /** The value of a text, checked. */
  public T parse(String text) {
    return checked(type.parser().apply(flag(), text));
  }

  public T checked(T value) {
    check.accept(value);
    return value;
  }

  /** The value as a number, a boolean, a text or a list of those. */
  public Object plain(T value) {
    return type.plain().apply(value);
  }
}

package data

import java.util.List
import org.eclipse.xtend.lib.annotations.Accessors
import org.eclipse.xtend.lib.annotations.Data
import org.eclipse.xtend.lib.annotations.EqualsHashCode
import org.eclipse.xtend.lib.annotations.FinalFieldsConstructor
import org.eclipse.xtend.lib.annotations.ToString

@Data class Empty {}
@Data package class HiddenEmpty {}
@Data class Primitives { boolean a  byte b  short c  char d  int e  long f  float g  double h }
@Data class Tables { boolean[] a  long[] b  double[] c  String[] d  int[][] e  Object f }

@Data class Generic<T> {
    T value
    List<? extends T> more
    T[] array
}
@Data class Concrete extends Generic<String> { int a }
@Data class Third extends Concrete { Empty b }

@Data class Kinds {
    public int a
    val String b
    val inferred = 3
    String given = 'given'
    transient int c
    transient val int d
    static int e
    @Deprecated int f
    @Accessors(PROTECTED_GETTER) int g
    @Accessors(NONE) int h
    @Accessors transient int i
}

@Data class Own {
    int a
    new(String text) { a = text.length }
    def getA() { -a }
    override hashCode() { 7 }
    override toString() { 'own' }
}
@Data class OwnEquals { int a  override equals(Object other) { true } }

class OnlyEquals { override equals(Object other) { false } }
class OnlyHashCode { override hashCode() { 5 } }
class Between extends OnlyHashCode { public int inherited }

@EqualsHashCode class Compared { int a  String b  transient int c  static int d }
@EqualsHashCode class ComparedHeir extends Compared { long e }
@EqualsHashCode class AfterEquals extends OnlyEquals { int a }
@EqualsHashCode @ToString class AfterHashCode extends Between { int a }
@EqualsHashCode class Overloaded { int a  def equals(Overloaded other) { false } }
@EqualsHashCode class KeepsHashCode { int a  override hashCode() { 1 } }
@EqualsHashCode class KeepsEquals { int a  override equals(Object other) { true } }

@ToString class KeepsToString { int a  override toString() { 'own' } }
@ToString class Circular { val Object me = this  val List<Object> all = newArrayList(this, newArrayList, null) }
@ToString(singleLine = Switch.ON) class ByConstant { int a  int b }
class Switch { public static val ON = true }

@Data class FilledData {
    int a
    @FinalFieldsConstructor private new() {}
}

@Data @FinalFieldsConstructor class DataBeside {
    int a
    new() { a = 1 }
}

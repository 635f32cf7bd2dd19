package lispm.primitives;

import static lispm.memory.Word.NIL;

import lispm.data.Cells;
import lispm.data.Check;
import lispm.data.ListBuilder;
import lispm.data.Lists;
import lispm.data.Symbols;
import lispm.data.Variable;
import lispm.machine.DataTypes;
import lispm.machine.Defun;
import lispm.machine.Values;
import lispm.memory.Area;
import lispm.memory.Heap;
import lispm.memory.LispError;
import lispm.memory.Mutators;
import lispm.memory.Region;
import lispm.memory.Word;
import lispm.memory.Zone;

/** Areas and the collector (chapter 15). areas.lisp gives areas their names. */
public final class StoragePrimitives {
    static {
        Variable.special("default-cons-area", Word.fixnum(Area.WORKING_STORAGE.number()));
    }

    private StoragePrimitives() {}

    @Defun(value = "gc-immediately", doc = "Collects the whole heap now.", callsLisp = true)
    public static void collect() {
        Heap.collector().collect(true);
    }

    /** An area given by its number, its name, or nil. */
    static Area area(long designator) {
        boolean named =
                designator != NIL && Symbols.isSymbol(designator) && !Cells.isEmpty(Symbols.valueCell(designator));
        return Area.designated(named ? Symbols.value(designator) : designator);
    }

    @Defun(
            value = "si:%make-area name static-p size region-size read-only-p pdl-p representation",
            doc = "Defines an area, with a first region if it has a representation, and returns its number.")
    public static long makeArea(
            long name, long isStatic, long size, long regionSize, long readOnly, long pdl, long representation) {
        long words = size == NIL ? Area.Rules.UNLIMITED : Check.count(size);
        long regionWords =
                regionSize != NIL ? Check.count(regionSize) : size != NIL ? words : Area.Rules.ORDINARY.regionWords();
        Area.Rules rules = new Area.Rules(words, regionWords, readOnly != NIL, pdl != NIL);
        Area area = Area.define(Symbols.name(Symbols.variable(name)), isStatic != NIL, rules);
        if (representation != NIL) {
            boolean lists = Symbols.option(representation).equals("LIST");
            Heap.openRegion(area, lists ? Region.Kind.LIST : Region.Kind.BOXED, Word.BYTES);
        }
        return Word.fixnum(area.number());
    }

    @Defun(
            value = "si:%area-attributes area",
            doc = "Whether an area is static, read-only and for PDLs; its size limit, region size, and words in use.",
            values = true)
    public static long attributes(long designator) {
        Area area = area(designator);
        Area.Rules rules = area.rules();
        return Values.of(
                Word.bool(area.isStatic()),
                Word.bool(rules.readOnly()),
                Word.bool(rules.holdsPdls()),
                rules.words() == Area.Rules.UNLIMITED ? NIL : Word.fixnum(rules.words()),
                Word.fixnum(rules.regionWords()),
                Word.fixnum(area.usedWords()));
    }

    @Defun(
            value = "si:%area-regions area",
            doc = "For each of an area's regions, a list of its number, kind, origin, length and words in use.")
    public static long regions(long designator) {
        ListBuilder regions = new ListBuilder();
        for (Region region : area(designator).regions()) {
            regions.add(Lists.of(
                    number(region),
                    Symbols.named(":" + region.kind()),
                    Word.fixnum(region.start() / Word.BYTES),
                    Word.fixnum(region.bytes() / Word.BYTES),
                    Word.fixnum((Mutators.top(region) - region.start()) / Word.BYTES)));
        }
        return regions.build();
    }

    @Defun(value = "%area-number pointer", doc = "The number of the area into which a pointer points, or nil.")
    public static long areaNumber(long pointer) {
        Region region = Zone.find(DataTypes.address(pointer));
        return region == null ? NIL : Word.fixnum(region.area().number());
    }

    @Defun(value = "%region-number pointer", doc = "The number of the region into which a pointer points, or nil.")
    public static long regionNumber(long pointer) {
        Region region = Zone.find(DataTypes.address(pointer));
        return region == null ? NIL : number(region);
    }

    /** A region is numbered by its first page. */
    private static long number(Region region) {
        return Word.fixnum((region.start() - Zone.BASE) / Zone.PAGE_BYTES);
    }

    static Region region(long number) {
        Region region = Zone.find(Zone.BASE + Check.count(number) * Zone.PAGE_BYTES);
        if (region == null || number(region) != number) {
            throw LispError.wrongType(number, "a region number");
        }
        return region;
    }
}

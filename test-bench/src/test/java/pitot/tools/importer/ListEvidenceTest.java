package pitot.tools.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A list's cells are read whole and in one way, and what they leave open is reported or asked. */
class ListEvidenceTest extends Importing {
    /** A semicolon and a space stand for a line break. */
    private String list(String rows) {
        return file("list.csv", rows.replace("; ", "\n") + "\n");
    }

    /** The message must have the advice word for word, and the map is made by following it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Kind,Name,Address,Type; x,a,1,Analog; x,b,2,Coil | --type 'Analog=int16' \
            | coil 2 b bool rw; holding 1 a int16 rw
            Type,Name,Address; Coil,b,2; Analog,a,2 | --table 'Analog=input' | coil 2 b bool rw; input 2 a uint16 r
            Type,Name,Address; Temp,a,2 | --type 'Temp=int16*0.1' | holding 2 a int16 rw scale=0.1
            Address,Name,Format; 2,a,on or off | --column type=none | holding 2 a uint16 rw
            Address,Name,Type; 2,a,MyReal | --type 'MyReal=float32' | holding 2 a float32 rw
            Address,Name,Type,Length; 2,a,T3,2 | --type 'T3=int32' | holding 2 a int32 rw
            Address,Name,Type; 0,a,INT; 2,b,INT | --type 'INT=int32' | holding 0 a int32 rw; holding 2 b int32 rw
            Address,Name,Type; 1,a,u16; 1,b,BOOL | --table 'BOOL=coil' | coil 1 b bool rw; holding 1 a uint16 rw
            Address,Name,Table; 1,a,Setting; 1,b,input | --table 'Setting=holding' \
            | input 1 b uint16 r; holding 1 a uint16 rw
            Address,Name,FC; 1,a,8; 1,b,4; 2,c,4 | --table '8=none' | input 1 b uint16 r; input 2 c uint16 r
            Address,Name,Register Type; 9,a,3 | --table '3=input' | input 9 a uint16 r
            Address,Name,Type,Byte order; 0,a,f32,LoHi2 | --order 'LoHi2=CDAB' | holding 0 a float32 rw order=CDAB
            Address,Name,Order; 0,a,first | --column order=none | holding 0 a uint16 rw
            Address,Name,Type; 0,a,f32; 2,b,u16 | --order CDAB \
            | holding 0 a float32 rw order=CDAB; holding 2 b uint16 rw
            Address,Name,Unit,Default,Raw value; 0,a,0.5K,21,210 | --scale '0.5K=0.1' \
            | holding 0 a uint16 rw scale=0.1 unit=K value=21
            Address,Name,Scale; 0,a,0; 1,b,2 | --column decimals=3 \
            | holding 0 a uint16 rw; holding 1 b uint16 rw scale=0.01
            Address,Name; 1A,a; 70000,b; 10,c | --base address=16 | holding 16 c uint16 rw; holding 26 a uint16 rw
            Address,Name; 1A,a; 10,c | --base address=10 | holding 10 c uint16 rw
            Address,Name,Default; 0,a,10; 1,b,200; 2,c,FFFF | --base value=16 \
            | holding 0 a uint16 rw value=16; holding 1 b uint16 rw value=512; holding 2 c uint16 rw value=65535
            Address,Name; 40002,a; 97345,b | --numbers modicon | holding 1 a uint16 rw; holding 57344 b uint16 rw
            Address,Name; 7 (2),a | --numbers wire | holding 7 a uint16 rw
            """)
    void followingTheAdviceGivesTheRightMap(String rows, String advice, String map) {
        String list = list(rows);
        run(list);
        map().toFile().delete();
        assertThat(report).contains(advice);

        List<String> arguments = new ArrayList<>(List.of(list));
        for (Matcher word = Pattern.compile("'([^']*)'|\\S+").matcher(advice); word.find(); ) {
            arguments.add(word.group(1) == null ? word.group() : word.group(1));
        }
        assertThat(imported(arguments.toArray(String[]::new))).containsExactly(map.split("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Address,Name,Unit,Min,Max,Read value; 0,a,0.5K,10,30,215 | does not agree with column 6
            Address,Name; 1A,a; 70000,b | may be hex
            Address,Name,Table; 1,a,input; 2,b,input; 3,c,Setting | does not know the table
            Address,Name,Table; 40001,a,holding; 40002,b,holding; 40003,c,holding; 40004,d,holding; \
            40005,e,holding; 40006,f,input | --numbers
            """)
    void cellThatContradictsAReadingIsAQuestion(String rows, String question) {
        assertThat(refusal(list(rows))).contains(question);
    }

    @Test
    void oneLetterMakesAllAddressesHex() {
        assertThat(imported(file("a.csv", "address;name\n19,1A;a\n20;b\n")))
                .containsExactly("holding 25 a uint32 rw", "holding 32 b uint16 rw");
        assertThat(report).contains("is in hex, as '19,1A' shows");
    }

    @Test
    void listInTwoNumberingsMayGiveARowOnlyOne() {
        assertThat(imported(list("Register,Table,Name; 30011 (10),input,a; 11,input,b")))
                .containsExactly("input 10 a uint16 r", "input 11 b uint16 r");
        assertThat(report).contains("row 3: it has only its wire address");
    }

    @Test
    void valuesInHexAreTheRegistersBits() {
        assertThat(imported(
                        list("Address,Name,Type,Divisor,Value; 0,a,u16,1,01 A0; 1,b,s16,10,FF F6; 2,c,u16,1,00 10")))
                .containsExactly(
                        "holding 0 a uint16 rw value=416",
                        "holding 1 b int16 rw scale=0.1 value=-1",
                        "holding 2 c uint16 rw value=16");
    }

    @Test
    void onlyTheRowsUnitMayFollowANumber() {
        assertThat(imported(list("Address,Name,Unit,Default; 0,a,s,5 sec; 1,b,s,5 min; 2,c,,5 per cycle")))
                .containsExactly(
                        "holding 0 a uint16 rw unit=s value=5",
                        "holding 1 b uint16 rw unit=s",
                        "holding 2 c uint16 rw");
        assertThat(report).contains("'5 min' is not clearly a number", "'5 per cycle' is not clearly a number");
    }

    @Test
    void groupedNumberMayHaveDecimals() {
        assertThat(imported(file("a.csv", "address;name;type;default\n0;a;float;2 340,5\n")))
                .containsExactly("holding 0 a float32 rw value=2340.5");
    }

    @Test
    void lengthMaySayWhatItCounts() {
        assertThat(imported(list("Address,Name,Length; 0,a,4 bytes; 10,b,1 word")))
                .containsExactly("holding 0 a uint32 rw", "holding 10 b uint16 rw");
    }

    @Test
    void factorFromAUnitIsReported() {
        assertThat(imported(list("Address,Name,Unit,Min,Max,Raw; 0,a,0.5K,10,30,42")))
                .containsExactly("holding 0 a uint16 rw scale=0.5 unit=K min=10 max=30");
        assertThat(report).contains("row 2: a count is worth 0.5, as its unit '0.5K' says");
    }

    @Test
    void columnOfWordsIsNoScaleWhateverItsHeadingEndsIn() {
        assertThat(imported(list("Register,Name,Shown after scaling,Scaled up by,Editable; 0,a,Number,E2,no")))
                .containsExactly("holding 0 a uint16 r scale=0.01");
    }

    @Test
    void rareUnknownTypeKeepsItsRegisters() {
        StringBuilder rows = new StringBuilder("Address,Name,Type; 0,a,unit32");
        for (int address = 2; address < 30; address++) {
            rows.append("; ").append(address).append(",r").append(address).append(",u16");
        }
        assertThat(imported(list(rows.toString()))).startsWith("holding 0 a uint16 rw", "holding 1 a [1] uint16 rw");
        assertThat(report).contains("row 2: its type 'unit32' is not known");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Address,Name,Min,Max,Multiplier,Unit,Info,Notes; 0,a,1,9,1,V,,; 1,steps 1, 2,5,80,1,V,,
            Address,Name,Min,Max,Multiplier,Unit,Info,Notes,; 0,a,1,9,1,V,,,; 1,steps 1, 2,5,80,1,V,,
            """)
    void rowThatAStraySeparatorShiftsIsNamedAndNotRead(String rows) {
        assertThat(imported(list(rows))).containsExactly("holding 0 a uint16 rw unit=V min=1 max=9");
        assertThat(report).contains("row 3: it has more cells than the header, so it is damaged");
    }

    @Test
    void separatorInTheLastTextDoesNoHarm() {
        assertThat(imported(list("Address,Name,Max,Unit,Note; 0,a,9,V,; 1,b,8,V,slow, then fast")))
                .endsWith("holding 1 b uint16 rw unit=V max=8");
    }

    @Test
    void readsIoBrokersExport() {
        String export = file("input-registers.tsv", """
                _address,name,type,len,factor,formula
                30001,a,floatle,2,0,
                30003,b,floatsw,2,1,
                30005,c,uint32sb,2,1,x / 100
                30007,d,doublebe,4,1,x < 0 ? 0 : x
                30011,e,stringle,3,1,
                """.replace(',', '\t'));

        assertThat(imported(export))
                .containsExactly(
                        "input 0 a float32 r order=DCBA",
                        "input 2 b float32 r order=CDAB",
                        "input 4 c uint32 r order=BADC scale=0.01",
                        "input 6 d float64 r",
                        "input 10 e string(6) r order=BADC");
        assertThat(report).contains("row 5: its formula is not a plain factor");
    }

    @Test
    void readsModpollsConfiguration() {
        String list =
                list("# tank; device,tank,7; poll,holding_register,40000,4,BE_LE; ref,level,40000,uint32,rw,m,0.01;"
                        + " ref,state,40003,int16,r; poll,coil,16,10,BE_BE; ref,valves,17,bool8,rw");

        assertThat(imported(list))
                .startsWith("#pitot address=7", "coil 16 reserved bool rw")
                .endsWith(
                        "coil 24 valves bool rw",
                        "coil 25 valves [1] bool rw",
                        "holding 40000 level uint32 rw order=CDAB scale=0.01 unit=m",
                        "holding 40002 reserved uint16 rw",
                        "holding 40003 state int16 r");
        assertThat(refusal(list("device,tank,7; poll,tank,7,0,4,coil; ref,a,0,rw")))
                .contains("row 2: it is not a poll");
    }

    @Test
    void readsTheTablesOfRegistersInAMarkdownPage() {
        String page = file("page.md", """
                <img src="logo.png">

                | Pin | Signal |
                |---|---|
                | 1 | A |

                ## 3.1 Input registers
                ### Level

                Address | Name | Type
                :--|---|--:
                `0x10` | **level** \\| depth | [float](#types)

                ## Settings

                | Address | Name | Type |
                |---|---|---|
                | 5 (40006)<br>6 (40007) | low\\_limit | long |

                ```
                | Address | Name |
                | 9 | code |
                ```
                """);

        assertThat(imported(page)).containsExactly("input 16 level | depth float32 r", "holding 5 low_limit int32 rw");
        assertThat(report).contains("row 3: the table under this header");
        assertThat(refusal(file("words.md", "Only words."))).contains("it has no table");
    }

    @Test
    void rowThatIsReadWithFunctions3And4IsOneRowUnlessOneTableHasNoRoom() {
        String list = file("both.csv", """
                Address,Name,Type,Function,Access
                1,flow,uint16,04,R
                0,limit,uint16,03/04/06,R/W
                1,mode,uint16,03/04/06,R/W
                2,flow,uint16,03/04,R
                """);
        assertThat(imported(list))
                .containsExactly(
                        "input 1 flow uint16 r",
                        "holding+input 0 limit uint16 rw",
                        "holding 1 mode uint16 rw",
                        "holding+input 2 flow (2) uint16 r");
    }

    @Test
    void optionPutsRowsInBothKindsOfRegister() {
        String plain = file("plain.csv", "Address,Name,Type\n0,limit,uint16\n");
        assertThat(imported(plain, "--table", "holding+input")).containsExactly("holding+input 0 limit uint16 rw");
        assertThat(report).contains("1 row (1 holding+input)");
        String worded = file("worded.csv", "Address,Name,Table\n0,limit,Both\n1,mode,Holding\n");
        assertThat(imported(worded, "--table", "Both=holding+input"))
                .containsExactly("holding+input 0 limit uint16 rw", "holding 1 mode uint16 rw");
    }

    @Test
    void tableCellMayNameBothKindsOfRegister() {
        String list = file("both.csv", """
                Register,Name,Type,Table
                40001,limit,uint16,Holding / Input
                40002,mode,uint16,holding+input
                40003,code,uint16,Holding
                """);
        assertThat(imported(list, "--numbers", "modicon"))
                .containsExactly(
                        "holding+input 0 limit uint16 rw",
                        "holding+input 1 mode uint16 rw",
                        "holding 2 code uint16 rw");
    }
}

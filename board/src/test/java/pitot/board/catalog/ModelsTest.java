package pitot.board.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelsTest {
    @Test
    void findsEachBuiltInModelByItsNameAlone() {
        assertThat(Models.all())
                .isNotEmpty()
                .allSatisfy(model ->
                        assertThat(Models.builtIn(model.model().name())).containsInstanceOf(model.getClass()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "-", "sge25-", "Sge25", "SGE25", "sge-25", "genericpt", "genericPt", "map.csv", "a/b", "[I"})
    void takesNoOtherWordForABuiltInModel(String word) {
        assertThat(Models.builtIn(word)).isEmpty();
    }
}

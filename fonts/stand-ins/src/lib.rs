//! Faces that stand in for other common Windows fonts. Their terms are in `licenses/`.

use fonts_core::{Files, files};

pub static FILES: Files = files! {
    "AbrilFatface-Regular.ttf" "Anton-Regular.ttf" "BodoniModa-Bold.ttf" "BodoniModa-Italic.ttf"
    "BodoniModa-Regular.ttf" "Cabin-Bold.ttf" "Cabin-Italic.ttf" "Cabin-Regular.ttf"
    "Cinzel-Bold.ttf" "Cinzel-Regular.ttf" "ComicNeue-Bold.otf" "ComicNeue-BoldItalic.otf"
    "ComicNeue-Italic.otf" "ComicNeue-Regular.otf" "DancingScript-Bold.ttf"
    "DancingScript-Regular.ttf" "DejaVuSans-Bold.ttf" "DejaVuSans-Italic.ttf"
    "DejaVuSans-Regular.ttf" "DejaVuSansMono-Bold.ttf" "DejaVuSansMono-Regular.ttf"
    "EBGaramond-Italic.otf" "EBGaramond-Regular.otf" "Gelasio-Bold.ttf" "Gelasio-BoldItalic.ttf"
    "Gelasio-Italic.ttf" "Gelasio-Regular.ttf" "GreatVibes-Regular.ttf" "Jost-Bold.ttf"
    "Jost-Regular.ttf" "LibreFranklin-Bold.ttf" "LibreFranklin-Italic.ttf"
    "LibreFranklin-Regular.ttf" "Nunito-Bold.ttf" "OpenSans-Bold.ttf" "OpenSans-BoldItalic.ttf"
    "OpenSans-Italic.ttf" "OpenSans-Regular.ttf" "OpenSansExtraBold-Regular.ttf" "Oswald-Bold.ttf"
    "Oswald-Regular.ttf" "PatrickHand-Regular.ttf" "RobotoSlab-Bold.ttf" "RobotoSlab-Regular.ttf"
    "TeXGyreAdventor-Bold.otf" "TeXGyreAdventor-BoldItalic.otf" "TeXGyreAdventor-Italic.otf"
    "TeXGyreAdventor-Regular.otf" "TeXGyreBonum-Bold.otf" "TeXGyreBonum-BoldItalic.otf"
    "TeXGyreBonum-Italic.otf" "TeXGyreBonum-Regular.otf" "TeXGyreChorus-Regular.otf"
    "TeXGyrePagella-Bold.otf" "TeXGyrePagella-BoldItalic.otf" "TeXGyrePagella-Italic.otf"
    "TeXGyrePagella-Regular.otf" "TeXGyreSchola-Bold.otf" "TeXGyreSchola-BoldItalic.otf"
    "TeXGyreSchola-Italic.otf" "TeXGyreSchola-Regular.otf" "TeXGyreTermesMath-Regular.otf"
    "UnifrakturMaguntia-Regular.ttf"
};

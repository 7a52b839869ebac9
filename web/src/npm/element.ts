// The npm package's <backsight-calc>: the calculator first, so that the loader has nothing to fetch.

import "../embed/element";
import "../embed/loader";

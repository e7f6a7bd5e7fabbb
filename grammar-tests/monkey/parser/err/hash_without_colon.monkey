let h = {"a" 1};
let g = {,};

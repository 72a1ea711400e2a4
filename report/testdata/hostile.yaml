name: "Mécanisme θ 😀 連桿 {nb} <b>(x)\\"
description: "A name may hold anything: a\u202Eb, a tab\t, and Привет."
dimensions: {longueur_très_très_très_très_très_très_très_très_très_très_très_très_très_très_très_très_très_très_très_très_très_longue: 30}
links:
  - "bâti"
  - "連桿"
  - "<script>&😀"
  - a_link_with_a_name_so_long_that_no_column_and_no_label_could_ever_hold_the_whole_of_it_on_one_single_line_of_any_page
joints:
  "entrée": {type: R, between: ["bâti", "連桿"], at: [0, 0]}
  "{nb}": {type: R, between: ["連桿", "<script>&😀"], at: [18, 24]}
  "<i>": {type: R, between: ["<script>&😀", a_link_with_a_name_so_long_that_no_column_and_no_label_could_ever_hold_the_whole_of_it_on_one_single_line_of_any_page], at: [110, 70]}
  a_joint_with_a_name_so_long_that_no_legend_and_no_label_could_ever_hold_the_whole_of_it_on_one_single_line:
    {type: R, between: ["bâti", a_link_with_a_name_so_long_that_no_column_and_no_label_could_ever_hold_the_whole_of_it_on_one_single_line_of_any_page], at: [100, 0]}
sweep: {drive: entrée.theta, speed: 90}

TYPE digit = 0..9; (* a (* nested *) comment *)
Const half = 0.5; name = 'it''s';

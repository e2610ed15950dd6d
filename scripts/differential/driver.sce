// Runs each script of a JSON list, and prints what it leaves in x: rows, columns, sample time, and the entries.
funcprot(0);
warning("off");

// fromJSON leaves the escapes in.
function x = left_by(script__)
    execstr(strsplit(strsubst(strsubst(script__, "\n", ascii(10)), "\\", "\"), ascii(10)));
endfunction

function answer = observed(given)
    dt = 0;
    if typeof(given) == "zpk" then given = zpk2tf(given); end
    if or(typeof(given) == ["state-space", "rational"]) then
        if type(given.dt) == 10 then dt = -(given.dt == "d"); elseif given.dt <> [] then dt = given.dt; end
    end
    point = 0.3 + 1.7*%i;
    if typeof(given) == "state-space" && isempty(given.A) then
        given = horner(given.D, point);
    elseif typeof(given) == "state-space" then
        given = given.C*inv(point*eye(given.A) - given.A)*given.B + horner(given.D, point);
    elseif or(typeof(given) == ["rational", "polynomial"]) then
        // A polynomial in z counts as sampled.
        if dt == 0 & varn(given) == "z" then dt = -1; end
        given = horner(given, point);
    end
    entries = matrix(1*given.', -1, 1);
    answer = msprintf("%d %d %.17g ", size(given, 1), size(given, 2), dt);
    if entries <> [] then answer = answer + strcat(msprintf("%.17g %.17g \n", real(entries), imag(entries))); end
endfunction

scripts__ = fromJSON(sciargs()($), "file");
for k__ = 1:size(scripts__, "*")
    clearglobal();
    simp_mode(%t);
    answer__ = "fails";
    if execstr("value__ = left_by(scripts__(k__));", "errcatch") == 0 then
        answer__ = "other";
        execstr("answer__ = observed(value__);", "errcatch");
    end
    mprintf("\n@ %s\n", answer__);
end

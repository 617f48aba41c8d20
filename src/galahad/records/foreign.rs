//! The reports of the linear solvers that GALAHAD can call. We call none of them, so these only hold their place.

use super::{Field, Kind, Layout, Member, Text};

records! {
    SilsAinfo as "sils_ainfo_type" {
        I: flag, more, nsteps, nrltot, nirtot, nrlnec, nirnec, nrladu, niradu, ncmpa, oor, dup, maxfrt, stat, faulty;
        R: opsa, opse;
    }
    SilsFinfo as "sils_finfo_type" {
        I: flag, more, maxfrt, nebdu, nrlbdu, nirbdu, nrltot, nirtot, nrlnec, nirnec, ncmpbr, ncmpbi, ntwo, neig, delay,
            signc, nstatic, modstep, rank, stat, faulty, step;
        R: opsa, opse, opsb, maxchange, smin, smax;
    }
    SilsSinfo as "sils_sinfo_type" { I: flag, stat; R: cond, cond2, berr, berr2, error; }
    Ma57Ainfo as "ma57_ainfo" {
        R: opsa, opse;
        I: flag, more, nsteps, nrltot, nirtot, nrlnec, nirnec, nrladu, niradu, ncmpa, ordering, oor, dup, maxfrt, stat;
        [I; 5]: ispare; [R; 10]: rspare;
    }
    Ma57Finfo as "ma57_finfo" {
        R: opsa, opse, opsb, maxchange, smin, smax;
        I: flag, more, maxfrt, nebdu, nrlbdu, nirbdu, nrltot, nirtot, nrlnec, nirnec, ncmpbr, ncmpbi, ntwo, neig, delay,
            signc, static_, modstep, rank, stat;
        [I; 5]: ispare; [R; 10]: rspare;
    }
    Ma57Sinfo as "ma57_sinfo" { R: cond, cond2, berr, berr2, error; I: flag, stat; [I; 5]: ispare; [R; 10]: rspare; }
    Ma77Info as "ma77_info" {
        R: detlog;
        I: detsign, flag, iostat, matrix_dup, matrix_rank, matrix_outrange, maxdepth, maxfront;
        i64: minstore; I: ndelay; i64: nfactor, nflops;
        I: niter, nsup, num_neg, num_nothresh, num_perturbed, ntwo, stat;
        [I; 4]: index; [i64; 2]: nio_read, nio_write, nwd_read, nwd_write; [I; 4]: num_file; [i64; 4]: storage;
        I: tree_nodes, unit_restart, unused;
        R: usmall; [I; 5]: ispare; [i64; 5]: lspare; [R; 5]: rspare;
    }
    Ma86Info as "ma86_info" {
        R: detlog; I: detsign, flag, matrix_rank, maxdepth, num_delay; i64: num_factor, num_flops;
        I: num_neg, num_nodes, num_nothresh, num_perturbed, num_two, pool_size, stat; R: usmall;
    }
    Ma87Info as "ma87_info" {
        R: detlog; I: flag, maxdepth; i64: num_factor, num_flops; I: num_nodes, pool_size, stat, num_zero;
        Text<40>: unused;
    }
    Ma97Info as "ma97_info" {
        I: flag, flag68, flag77, matrix_dup, matrix_rank, matrix_outrange, matrix_missing_diag, maxdepth, maxfront,
            num_delay;
        i64: num_factor, num_flops; I: num_neg, num_sup, num_two, ordering, stat, maxsupernode;
        [I; 4]: ispare; [R; 10]: rspare;
    }
    SlbltInform as "slblt_inform_type" {
        I: flag, matrix_dup, matrix_missing_diag, matrix_outrange, matrix_rank, maxdepth, maxfront, maxsupernode,
            num_delay;
        i64: num_factor, num_flops; I: num_neg, num_sup, num_two, stat; NodendInform<I, R>: nodend_inform;
        I: not_first_pass, not_second_pass, nparts; i64: flops;
    }
    NodendInform as "nodend_inform_type" {
        I: status, alloc_status; Text<81>: bad_alloc; Text<4>: version; NodendTime<I, R>: time;
    }
    NodendTime as "nodend_time_type" { R: total, metis, clock_total, clock_metis; }
    Mc64Info as "mc64_info" { I: flag, more, strucrank, stat; }
    Mc68Info as "mc68_info" {
        I: flag, iostat, stat, out_range, duplicate, n_compressions, n_zero_eigs; i64: l_workspace;
        I: zb01_info, n_dense_rows;
    }
    GlsAinfo as "gls_ainfo_type" {
        I: flag, more, len_analyse, len_factorize, ncmpa, rank, drop, struc_rank, oor, dup, stat, lblock,
            sblock, tblock;
        R: ops;
    }
    GlsFinfo as "gls_finfo_type" { I: flag, more, size_factor, len_factorize, drop, rank, stat; R: ops; }
    GlsSinfo as "gls_sinfo_type" { I: flag, more, stat; }
    Ma48Ainfo as "ma48_ainfo" {
        R: ops; I: flag, more; i64: lena_analyse, lenj_analyse, lena_factorize, leni_factorize; I: ncmpa, rank;
        i64: drop; I: struc_rank; i64: oor, dup; I: stat, lblock, sblock; i64: tblock;
    }
    Ma48Finfo as "ma48_finfo" {
        R: ops; I: flag, more; i64: size_factor, lena_factorize, leni_factorize, drop; I: rank, stat;
    }
    Ma48Sinfo as "ma48_sinfo" { I: flag, more, stat; }
}

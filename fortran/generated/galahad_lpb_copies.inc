! Generated from src/abi/galahad/records by `make galahad-bindings`.

subroutine copy_nodend_control_type(c, f)
  type(cursor) :: c; type(nodend_control_type) :: f
  call align(c, [4, 8, 4, 8]); call copy_index_base(c); call copy(c, f%version); call copy(c, f%error)
  call copy(c, f%out); call copy(c, f%print_level); call copy(c, f%no_metis_4_use_5_instead); call copy(c, f%prefix)
  call copy(c, f%metis4_ptype); call copy(c, f%metis4_ctype); call copy(c, f%metis4_itype)
  call copy(c, f%metis4_rtype); call copy(c, f%metis4_dbglvl); call copy(c, f%metis4_oflags)
  call copy(c, f%metis4_pfactor); call copy(c, f%metis4_nseps); call copy(c, f%metis5_ptype)
  call copy(c, f%metis5_objtype); call copy(c, f%metis5_ctype); call copy(c, f%metis5_iptype)
  call copy(c, f%metis5_rtype); call copy(c, f%metis5_dbglvl); call copy(c, f%metis5_niter)
  call copy(c, f%metis5_ncuts); call copy(c, f%metis5_seed); call copy(c, f%metis5_no2hop)
  call copy(c, f%metis5_minconn); call copy(c, f%metis5_contig); call copy(c, f%metis5_compress)
  call copy(c, f%metis5_ccorder); call copy(c, f%metis5_pfactor); call copy(c, f%metis5_nseps)
  call copy(c, f%metis5_ufactor); call copy(c, f%metis5_niparts); call copy(c, f%metis5_ondisk)
  call copy(c, f%metis5_dropedges); call copy(c, f%metis5_twohop); call copy(c, f%metis5_fast)
  call align(c, [4, 8, 4, 8])
end subroutine

subroutine copy_sls_control_type(c, f)
  type(cursor) :: c; type(sls_control_type) :: f
  call align(c, [8, 8, 8, 8]); call copy_index_base(c); call copy(c, f%error); call copy(c, f%warning)
  call copy(c, f%out); call copy(c, f%statistics); call copy(c, f%print_level); call copy(c, f%print_level_solver)
  call copy(c, f%bits); call copy(c, f%block_size_kernel); call copy(c, f%block_size_elimination)
  call copy(c, f%blas_block_size_factorize); call copy(c, f%blas_block_size_solve); call copy(c, f%node_amalgamation)
  call copy(c, f%initial_pool_size); call copy(c, f%min_real_factor_size); call copy(c, f%min_integer_factor_size)
  call copy(c, f%max_real_factor_size); call copy(c, f%max_integer_factor_size); call copy(c, f%max_in_core_store)
  call copy(c, f%array_increase_factor); call copy(c, f%array_decrease_factor); call copy(c, f%pivot_control)
  call copy(c, f%ordering); call copy(c, f%full_row_threshold); call copy(c, f%row_search_indefinite)
  call copy(c, f%scaling); call copy(c, f%scale_maxit); call copy(c, f%scale_thresh)
  call copy(c, f%relative_pivot_tolerance); call copy(c, f%minimum_pivot_tolerance)
  call copy(c, f%absolute_pivot_tolerance); call copy(c, f%zero_tolerance); call copy(c, f%zero_pivot_tolerance)
  call copy(c, f%negative_pivot_tolerance); call copy(c, f%static_pivot_tolerance)
  call copy(c, f%static_level_switch); call copy(c, f%consistency_tolerance)
  call copy(c, f%max_iterative_refinements); call copy(c, f%acceptable_residual_relative)
  call copy(c, f%acceptable_residual_absolute); call copy(c, f%multiple_rhs); call copy(c, f%generate_matrix_file)
  call copy(c, f%matrix_file_device); call copy(c, f%matrix_file_name); call copy(c, f%out_of_core_directory)
  call copy(c, f%out_of_core_integer_factor_file); call copy(c, f%out_of_core_real_factor_file)
  call copy(c, f%out_of_core_real_work_file); call copy(c, f%out_of_core_indefinite_file)
  call copy(c, f%out_of_core_restart_file); call copy(c, f%prefix)
  call copy_nodend_control_type(c, f%nodend_control); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_uls_control_type(c, f)
  type(cursor) :: c; type(uls_control_type) :: f
  call align(c, [8, 8, 8, 8]); call copy_index_base(c); call copy(c, f%error); call copy(c, f%warning)
  call copy(c, f%out); call copy(c, f%print_level); call copy(c, f%print_level_solver)
  call copy(c, f%initial_fill_in_factor); call copy(c, f%min_real_factor_size)
  call copy(c, f%min_integer_factor_size); call copy(c, f%max_factor_size); call copy(c, f%blas_block_size_factorize)
  call copy(c, f%blas_block_size_solve); call copy(c, f%pivot_control); call copy(c, f%pivot_search_limit)
  call copy(c, f%minimum_size_for_btf); call copy(c, f%max_iterative_refinements); call copy(c, f%stop_if_singular)
  call copy(c, f%array_increase_factor); call copy(c, f%switch_to_full_code_density)
  call copy(c, f%array_decrease_factor); call copy(c, f%relative_pivot_tolerance)
  call copy(c, f%absolute_pivot_tolerance); call copy(c, f%zero_tolerance)
  call copy(c, f%acceptable_residual_relative); call copy(c, f%acceptable_residual_absolute); call copy(c, f%prefix)
  call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_fdc_control_type(c, f)
  type(cursor) :: c; type(fdc_control_type) :: f
  call align(c, [8, 8, 8, 8]); call copy_index_base(c); call copy(c, f%error); call copy(c, f%out)
  call copy(c, f%print_level); call copy(c, f%indmin); call copy(c, f%valmin); call copy(c, f%pivot_tol)
  call copy(c, f%zero_pivot); call copy(c, f%max_infeas); call copy(c, f%use_sls); call copy(c, f%scale)
  call copy(c, f%space_critical); call copy(c, f%deallocate_error_fatal); call copy(c, f%symmetric_linear_solver)
  call copy(c, f%unsymmetric_linear_solver); call copy(c, f%prefix); call copy_sls_control_type(c, f%sls_control)
  call copy_uls_control_type(c, f%uls_control); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_sbls_control_type(c, f)
  type(cursor) :: c; type(sbls_control_type) :: f
  call align(c, [8, 8, 8, 8]); call copy_index_base(c); call copy(c, f%error); call copy(c, f%out)
  call copy(c, f%print_level); call copy(c, f%indmin); call copy(c, f%valmin); call copy(c, f%len_ulsmin)
  call copy(c, f%itref_max); call copy(c, f%maxit_pcg); call copy(c, f%new_a); call copy(c, f%new_h)
  call copy(c, f%new_c); call copy(c, f%preconditioner); call copy(c, f%semi_bandwidth)
  call copy(c, f%factorization); call copy(c, f%max_col); call copy(c, f%scaling); call copy(c, f%ordering)
  call copy(c, f%pivot_tol); call copy(c, f%pivot_tol_for_basis); call copy(c, f%zero_pivot)
  call copy(c, f%static_tolerance); call copy(c, f%static_level); call copy(c, f%min_diagonal)
  call copy(c, f%stop_absolute); call copy(c, f%stop_relative); call copy(c, f%remove_dependencies)
  call copy(c, f%find_basis_by_transpose); call copy(c, f%affine); call copy(c, f%allow_singular)
  call copy(c, f%perturb_to_make_definite); call copy(c, f%get_norm_residual); call copy(c, f%check_basis)
  call copy(c, f%space_critical); call copy(c, f%deallocate_error_fatal); call copy(c, f%symmetric_linear_solver)
  call copy(c, f%definite_linear_solver); call copy(c, f%unsymmetric_linear_solver); call copy(c, f%prefix)
  call copy_sls_control_type(c, f%sls_control); call copy_uls_control_type(c, f%uls_control)
  call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_fit_control_type(c, f)
  type(cursor) :: c; type(fit_control_type) :: f
  call align(c, [4, 8, 4, 8]); call copy_index_base(c); call copy(c, f%error); call copy(c, f%out)
  call copy(c, f%print_level); call copy(c, f%space_critical); call copy(c, f%deallocate_error_fatal)
  call copy(c, f%prefix); call align(c, [4, 8, 4, 8])
end subroutine

subroutine copy_roots_control_type(c, f)
  type(cursor) :: c; type(roots_control_type) :: f
  call align(c, [8, 8, 4, 8]); call copy_index_base(c); call copy(c, f%error); call copy(c, f%out)
  call copy(c, f%print_level); call copy(c, f%tol); call copy(c, f%zero_coef); call copy(c, f%zero_f)
  call copy(c, f%space_critical); call copy(c, f%deallocate_error_fatal); call copy(c, f%prefix)
  call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_ir_control_type(c, f)
  type(cursor) :: c; type(ir_control_type) :: f
  call align(c, [8, 8, 4, 8]); call copy_index_base(c); call copy(c, f%error); call copy(c, f%out)
  call copy(c, f%print_level); call copy(c, f%itref_max); call copy(c, f%acceptable_residual_relative)
  call copy(c, f%acceptable_residual_absolute); call copy(c, f%required_residual_relative)
  call copy(c, f%record_residuals); call copy(c, f%space_critical); call copy(c, f%deallocate_error_fatal)
  call copy(c, f%prefix); call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_cro_control_type(c, f)
  type(cursor) :: c; type(cro_control_type) :: f
  call align(c, [8, 8, 8, 8]); call copy_index_base(c); call copy(c, f%error); call copy(c, f%out)
  call copy(c, f%print_level); call copy(c, f%max_schur_complement); call copy(c, f%infinity)
  call copy(c, f%feasibility_tolerance); call copy(c, f%check_io); call copy(c, f%refine_solution)
  call copy(c, f%space_critical); call copy(c, f%deallocate_error_fatal); call copy(c, f%symmetric_linear_solver)
  call copy(c, f%unsymmetric_linear_solver); call copy(c, f%prefix); call copy_sls_control_type(c, f%sls_control)
  call copy_sbls_control_type(c, f%sbls_control); call copy_uls_control_type(c, f%uls_control)
  call copy_ir_control_type(c, f%ir_control); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_lpb_control_type(c, f)
  type(cursor) :: c; type(lpb_control_type) :: f
  call align(c, [8, 8, 8, 8]); call copy_index_base(c); call copy(c, f%error); call copy(c, f%out)
  call copy(c, f%print_level); call copy(c, f%start_print); call copy(c, f%stop_print); call copy(c, f%maxit)
  call copy(c, f%infeas_max); call copy(c, f%muzero_fixed); call copy(c, f%restore_problem)
  call copy(c, f%indicator_type); call copy(c, f%arc); call copy(c, f%series_order); call copy(c, f%sif_file_device)
  call copy(c, f%qplib_file_device); call copy(c, f%infinity); call copy(c, f%stop_abs_p); call copy(c, f%stop_rel_p)
  call copy(c, f%stop_abs_d); call copy(c, f%stop_rel_d); call copy(c, f%stop_abs_c); call copy(c, f%stop_rel_c)
  call copy(c, f%prfeas); call copy(c, f%dufeas); call copy(c, f%muzero); call copy(c, f%tau)
  call copy(c, f%gamma_c); call copy(c, f%gamma_f); call copy(c, f%reduce_infeas); call copy(c, f%obj_unbounded)
  call copy(c, f%potential_unbounded); call copy(c, f%identical_bounds_tol); call copy(c, f%mu_pounce)
  call copy(c, f%indicator_tol_p); call copy(c, f%indicator_tol_pd); call copy(c, f%indicator_tol_tapia)
  call copy(c, f%cpu_time_limit); call copy(c, f%clock_time_limit); call copy(c, f%remove_dependencies)
  call copy(c, f%treat_zero_bounds_as_general); call copy(c, f%just_feasible); call copy(c, f%getdua)
  call copy(c, f%puiseux); call copy(c, f%every_order); call copy(c, f%feasol)
  call copy(c, f%balance_initial_complentarity); call copy(c, f%crossover); call copy(c, f%space_critical)
  call copy(c, f%deallocate_error_fatal); call copy(c, f%generate_sif_file); call copy(c, f%generate_qplib_file)
  call copy(c, f%sif_file_name); call copy(c, f%qplib_file_name); call copy(c, f%prefix)
  call copy_fdc_control_type(c, f%fdc_control); call copy_sbls_control_type(c, f%sbls_control)
  call copy_fit_control_type(c, f%fit_control); call copy_roots_control_type(c, f%roots_control)
  call copy_cro_control_type(c, f%cro_control); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_lpb_time_type(c, f)
  type(cursor) :: c; type(lpb_time_type) :: f
  call align(c, [8, 8, 4, 4]); call copy(c, f%total); call copy(c, f%preprocess); call copy(c, f%find_dependent)
  call copy(c, f%analyse); call copy(c, f%factorize); call copy(c, f%solve); call copy(c, f%clock_total)
  call copy(c, f%clock_preprocess); call copy(c, f%clock_find_dependent); call copy(c, f%clock_analyse)
  call copy(c, f%clock_factorize); call copy(c, f%clock_solve); call align(c, [8, 8, 4, 4])
end subroutine

subroutine copy_fdc_time_type(c, f)
  type(cursor) :: c; type(fdc_time_type) :: f
  call align(c, [8, 8, 4, 4]); call copy(c, f%total); call copy(c, f%analyse); call copy(c, f%factorize)
  call copy(c, f%clock_total); call copy(c, f%clock_analyse); call copy(c, f%clock_factorize)
  call align(c, [8, 8, 4, 4])
end subroutine

subroutine copy_sls_time_type(c, f)
  type(cursor) :: c; type(sls_time_type) :: f
  call align(c, [8, 8, 4, 4]); call copy(c, f%total); call copy(c, f%analyse); call copy(c, f%factorize)
  call copy(c, f%solve); call copy(c, f%order_external); call copy(c, f%analyse_external)
  call copy(c, f%factorize_external); call copy(c, f%solve_external); call copy(c, f%clock_total)
  call copy(c, f%clock_analyse); call copy(c, f%clock_factorize); call copy(c, f%clock_solve)
  call copy(c, f%clock_order_external); call copy(c, f%clock_analyse_external)
  call copy(c, f%clock_factorize_external); call copy(c, f%clock_solve_external); call align(c, [8, 8, 4, 4])
end subroutine

subroutine copy_sils_ainfo_type(c, f)
  type(cursor) :: c; type(sils_ainfo_type) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%flag); call copy(c, f%more); call copy(c, f%nsteps)
  call copy(c, f%nrltot); call copy(c, f%nirtot); call copy(c, f%nrlnec); call copy(c, f%nirnec)
  call copy(c, f%nrladu); call copy(c, f%niradu); call copy(c, f%ncmpa); call copy(c, f%oor); call copy(c, f%dup)
  call copy(c, f%maxfrt); call copy(c, f%stat); call copy(c, f%faulty); call copy(c, f%opsa); call copy(c, f%opse)
  call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_sils_finfo_type(c, f)
  type(cursor) :: c; type(sils_finfo_type) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%flag); call copy(c, f%more); call copy(c, f%maxfrt)
  call copy(c, f%nebdu); call copy(c, f%nrlbdu); call copy(c, f%nirbdu); call copy(c, f%nrltot)
  call copy(c, f%nirtot); call copy(c, f%nrlnec); call copy(c, f%nirnec); call copy(c, f%ncmpbr)
  call copy(c, f%ncmpbi); call copy(c, f%ntwo); call copy(c, f%neig); call copy(c, f%delay); call copy(c, f%signc)
  call copy(c, f%nstatic); call copy(c, f%modstep); call copy(c, f%rank); call copy(c, f%stat)
  call copy(c, f%faulty); call copy(c, f%step); call copy(c, f%opsa); call copy(c, f%opse); call copy(c, f%opsb)
  call copy(c, f%maxchange); call copy(c, f%smin); call copy(c, f%smax); call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_sils_sinfo_type(c, f)
  type(cursor) :: c; type(sils_sinfo_type) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%flag); call copy(c, f%stat); call copy(c, f%cond)
  call copy(c, f%cond2); call copy(c, f%berr); call copy(c, f%berr2); call copy(c, f%error)
  call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_ma57_ainfo(c, f)
  type(cursor) :: c; type(ma57_ainfo) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%opsa); call copy(c, f%opse); call copy(c, f%flag); call copy(c, f%more)
  call copy(c, f%nsteps); call copy(c, f%nrltot); call copy(c, f%nirtot); call copy(c, f%nrlnec)
  call copy(c, f%nirnec); call copy(c, f%nrladu); call copy(c, f%niradu); call copy(c, f%ncmpa)
  call copy(c, f%ordering); call copy(c, f%oor); call copy(c, f%dup); call copy(c, f%maxfrt); call copy(c, f%stat)
  call copy(c, f%ispare); call copy(c, f%rspare); call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_ma57_finfo(c, f)
  type(cursor) :: c; type(ma57_finfo) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%opsa); call copy(c, f%opse); call copy(c, f%opsb)
  call copy(c, f%maxchange); call copy(c, f%smin); call copy(c, f%smax); call copy(c, f%flag); call copy(c, f%more)
  call copy(c, f%maxfrt); call copy(c, f%nebdu); call copy(c, f%nrlbdu); call copy(c, f%nirbdu)
  call copy(c, f%nrltot); call copy(c, f%nirtot); call copy(c, f%nrlnec); call copy(c, f%nirnec)
  call copy(c, f%ncmpbr); call copy(c, f%ncmpbi); call copy(c, f%ntwo); call copy(c, f%neig); call copy(c, f%delay)
  call copy(c, f%signc); call copy(c, f%static_); call copy(c, f%modstep); call copy(c, f%rank); call copy(c, f%stat)
  call copy(c, f%ispare); call copy(c, f%rspare); call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_ma57_sinfo(c, f)
  type(cursor) :: c; type(ma57_sinfo) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%cond); call copy(c, f%cond2); call copy(c, f%berr)
  call copy(c, f%berr2); call copy(c, f%error); call copy(c, f%flag); call copy(c, f%stat); call copy(c, f%ispare)
  call copy(c, f%rspare); call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_ma77_info(c, f)
  type(cursor) :: c; type(ma77_info) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%detlog); call copy(c, f%detsign); call copy(c, f%flag)
  call copy(c, f%iostat); call copy(c, f%matrix_dup); call copy(c, f%matrix_rank); call copy(c, f%matrix_outrange)
  call copy(c, f%maxdepth); call copy(c, f%maxfront); call copy(c, f%minstore); call copy(c, f%ndelay)
  call copy(c, f%nfactor); call copy(c, f%nflops); call copy(c, f%niter); call copy(c, f%nsup)
  call copy(c, f%num_neg); call copy(c, f%num_nothresh); call copy(c, f%num_perturbed); call copy(c, f%ntwo)
  call copy(c, f%stat); call copy(c, f%index); call copy(c, f%nio_read); call copy(c, f%nio_write)
  call copy(c, f%nwd_read); call copy(c, f%nwd_write); call copy(c, f%num_file); call copy(c, f%storage)
  call copy(c, f%tree_nodes); call copy(c, f%unit_restart); call copy(c, f%unused); call copy(c, f%usmall)
  call copy(c, f%ispare); call copy(c, f%lspare); call copy(c, f%rspare); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_ma86_info(c, f)
  type(cursor) :: c; type(ma86_info) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%detlog); call copy(c, f%detsign); call copy(c, f%flag)
  call copy(c, f%matrix_rank); call copy(c, f%maxdepth); call copy(c, f%num_delay); call copy(c, f%num_factor)
  call copy(c, f%num_flops); call copy(c, f%num_neg); call copy(c, f%num_nodes); call copy(c, f%num_nothresh)
  call copy(c, f%num_perturbed); call copy(c, f%num_two); call copy(c, f%pool_size); call copy(c, f%stat)
  call copy(c, f%usmall); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_ma87_info(c, f)
  type(cursor) :: c; type(ma87_info) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%detlog); call copy(c, f%flag); call copy(c, f%maxdepth)
  call copy(c, f%num_factor); call copy(c, f%num_flops); call copy(c, f%num_nodes); call copy(c, f%pool_size)
  call copy(c, f%stat); call copy(c, f%num_zero); call copy(c, f%unused); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_ma97_info(c, f)
  type(cursor) :: c; type(ma97_info) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%flag); call copy(c, f%flag68); call copy(c, f%flag77)
  call copy(c, f%matrix_dup); call copy(c, f%matrix_rank); call copy(c, f%matrix_outrange)
  call copy(c, f%matrix_missing_diag); call copy(c, f%maxdepth); call copy(c, f%maxfront); call copy(c, f%num_delay)
  call copy(c, f%num_factor); call copy(c, f%num_flops); call copy(c, f%num_neg); call copy(c, f%num_sup)
  call copy(c, f%num_two); call copy(c, f%ordering); call copy(c, f%stat); call copy(c, f%maxsupernode)
  call copy(c, f%ispare); call copy(c, f%rspare); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_nodend_time_type(c, f)
  type(cursor) :: c; type(nodend_time_type) :: f
  call align(c, [8, 8, 4, 4]); call copy(c, f%total); call copy(c, f%metis); call copy(c, f%clock_total)
  call copy(c, f%clock_metis); call align(c, [8, 8, 4, 4])
end subroutine

subroutine copy_nodend_inform_type(c, f)
  type(cursor) :: c; type(nodend_inform_type) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call copy(c, f%version); call copy_nodend_time_type(c, f%time); call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_slblt_inform_type(c, f)
  type(cursor) :: c; type(slblt_inform_type) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%flag); call copy(c, f%matrix_dup); call copy(c, f%matrix_missing_diag)
  call copy(c, f%matrix_outrange); call copy(c, f%matrix_rank); call copy(c, f%maxdepth); call copy(c, f%maxfront)
  call copy(c, f%maxsupernode); call copy(c, f%num_delay); call copy(c, f%num_factor); call copy(c, f%num_flops)
  call copy(c, f%num_neg); call copy(c, f%num_sup); call copy(c, f%num_two); call copy(c, f%stat)
  call copy_nodend_inform_type(c, f%nodend_inform); call copy(c, f%not_first_pass); call copy(c, f%not_second_pass)
  call copy(c, f%nparts); call copy(c, f%flops); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_mc64_info(c, f)
  type(cursor) :: c; type(mc64_info) :: f
  call align(c, [4, 8, 4, 8]); call copy(c, f%flag); call copy(c, f%more); call copy(c, f%strucrank)
  call copy(c, f%stat); call align(c, [4, 8, 4, 8])
end subroutine

subroutine copy_mc68_info(c, f)
  type(cursor) :: c; type(mc68_info) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%flag); call copy(c, f%iostat); call copy(c, f%stat)
  call copy(c, f%out_range); call copy(c, f%duplicate); call copy(c, f%n_compressions); call copy(c, f%n_zero_eigs)
  call copy(c, f%l_workspace); call copy(c, f%zb01_info); call copy(c, f%n_dense_rows); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_sls_inform_type(c, f)
  type(cursor) :: c; type(sls_inform_type) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call copy(c, f%more_info); call copy(c, f%entries); call copy(c, f%out_of_range); call copy(c, f%duplicates)
  call copy(c, f%upper); call copy(c, f%missing_diagonals); call copy(c, f%max_depth_assembly_tree)
  call copy(c, f%nodes_assembly_tree); call copy(c, f%real_size_desirable); call copy(c, f%integer_size_desirable)
  call copy(c, f%real_size_necessary); call copy(c, f%integer_size_necessary); call copy(c, f%real_size_factors)
  call copy(c, f%integer_size_factors); call copy(c, f%entries_in_factors); call copy(c, f%max_task_pool_size)
  call copy(c, f%max_front_size); call copy(c, f%compresses_real); call copy(c, f%compresses_integer)
  call copy(c, f%two_by_two_pivots); call copy(c, f%semi_bandwidth); call copy(c, f%delayed_pivots)
  call copy(c, f%pivot_sign_changes); call copy(c, f%static_pivots); call copy(c, f%first_modified_pivot)
  call copy(c, f%rank); call copy(c, f%negative_eigenvalues); call copy(c, f%num_zero)
  call copy(c, f%iterative_refinements); call copy(c, f%flops_assembly); call copy(c, f%flops_elimination)
  call copy(c, f%flops_blas); call copy(c, f%largest_modified_pivot); call copy(c, f%minimum_scaling_factor)
  call copy(c, f%maximum_scaling_factor); call copy(c, f%condition_number_1); call copy(c, f%condition_number_2)
  call copy(c, f%backward_error_1); call copy(c, f%backward_error_2); call copy(c, f%forward_error)
  call copy(c, f%alternative); call copy(c, f%solver); call copy_sls_time_type(c, f%time)
  call copy_sils_ainfo_type(c, f%sils_ainfo); call copy_sils_finfo_type(c, f%sils_finfo)
  call copy_sils_sinfo_type(c, f%sils_sinfo); call copy_ma57_ainfo(c, f%ma57_ainfo)
  call copy_ma57_finfo(c, f%ma57_finfo); call copy_ma57_sinfo(c, f%ma57_sinfo); call copy_ma77_info(c, f%ma77_info)
  call copy_ma86_info(c, f%ma86_info); call copy_ma87_info(c, f%ma87_info); call copy_ma97_info(c, f%ma97_info)
  call copy_slblt_inform_type(c, f%slblt_inform); call copy_nodend_inform_type(c, f%nodend_inform)
  call copy(c, f%mc61_info); call copy(c, f%mc61_rinfo); call copy_mc64_info(c, f%mc64_info)
  call copy_mc68_info(c, f%mc68_info); call copy(c, f%mc77_info); call copy(c, f%mc77_rinfo)
  call copy(c, f%mumps_error); call copy(c, f%mumps_info); call copy(c, f%mumps_rinfo); call copy(c, f%pardiso_error)
  call copy(c, f%pardiso_IPARM); call copy(c, f%pardiso_DPARM); call copy(c, f%mkl_pardiso_error)
  call copy(c, f%mkl_pardiso_IPARM); call copy(c, f%pastix_info); call copy(c, f%wsmp_error)
  call copy(c, f%wsmp_iparm); call copy(c, f%wsmp_dparm); call copy(c, f%mpi_ierr); call copy(c, f%lapack_error)
  call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_gls_ainfo_type(c, f)
  type(cursor) :: c; type(gls_ainfo_type) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%flag); call copy(c, f%more); call copy(c, f%len_analyse)
  call copy(c, f%len_factorize); call copy(c, f%ncmpa); call copy(c, f%rank); call copy(c, f%drop)
  call copy(c, f%struc_rank); call copy(c, f%oor); call copy(c, f%dup); call copy(c, f%stat); call copy(c, f%lblock)
  call copy(c, f%sblock); call copy(c, f%tblock); call copy(c, f%ops); call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_gls_finfo_type(c, f)
  type(cursor) :: c; type(gls_finfo_type) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%flag); call copy(c, f%more); call copy(c, f%size_factor)
  call copy(c, f%len_factorize); call copy(c, f%drop); call copy(c, f%rank); call copy(c, f%stat)
  call copy(c, f%ops); call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_gls_sinfo_type(c, f)
  type(cursor) :: c; type(gls_sinfo_type) :: f
  call align(c, [4, 8, 4, 8]); call copy(c, f%flag); call copy(c, f%more); call copy(c, f%stat)
  call align(c, [4, 8, 4, 8])
end subroutine

subroutine copy_ma48_ainfo(c, f)
  type(cursor) :: c; type(ma48_ainfo) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%ops); call copy(c, f%flag); call copy(c, f%more)
  call copy(c, f%lena_analyse); call copy(c, f%lenj_analyse); call copy(c, f%lena_factorize)
  call copy(c, f%leni_factorize); call copy(c, f%ncmpa); call copy(c, f%rank); call copy(c, f%drop)
  call copy(c, f%struc_rank); call copy(c, f%oor); call copy(c, f%dup); call copy(c, f%stat); call copy(c, f%lblock)
  call copy(c, f%sblock); call copy(c, f%tblock); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_ma48_finfo(c, f)
  type(cursor) :: c; type(ma48_finfo) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%ops); call copy(c, f%flag); call copy(c, f%more)
  call copy(c, f%size_factor); call copy(c, f%lena_factorize); call copy(c, f%leni_factorize); call copy(c, f%drop)
  call copy(c, f%rank); call copy(c, f%stat); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_ma48_sinfo(c, f)
  type(cursor) :: c; type(ma48_sinfo) :: f
  call align(c, [4, 8, 4, 8]); call copy(c, f%flag); call copy(c, f%more); call copy(c, f%stat)
  call align(c, [4, 8, 4, 8])
end subroutine

subroutine copy_uls_inform_type(c, f)
  type(cursor) :: c; type(uls_inform_type) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call copy(c, f%more_info); call copy(c, f%out_of_range); call copy(c, f%duplicates)
  call copy(c, f%entries_dropped); call copy(c, f%workspace_factors); call copy(c, f%compresses)
  call copy(c, f%entries_in_factors); call copy(c, f%rank); call copy(c, f%structural_rank)
  call copy(c, f%pivot_control); call copy(c, f%iterative_refinements); call copy(c, f%alternative)
  call copy(c, f%solver); call copy_gls_ainfo_type(c, f%gls_ainfo); call copy_gls_finfo_type(c, f%gls_finfo)
  call copy_gls_sinfo_type(c, f%gls_sinfo); call copy_ma48_ainfo(c, f%ma48_ainfo)
  call copy_ma48_finfo(c, f%ma48_finfo); call copy_ma48_sinfo(c, f%ma48_sinfo); call copy(c, f%lapack_error)
  call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_fdc_inform_type(c, f)
  type(cursor) :: c; type(fdc_inform_type) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call copy(c, f%factorization_status); call copy(c, f%factorization_integer); call copy(c, f%factorization_real)
  call copy(c, f%non_negligible_pivot); call copy_fdc_time_type(c, f%time)
  call copy_sls_inform_type(c, f%sls_inform); call copy_uls_inform_type(c, f%uls_inform); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_sbls_time_type(c, f)
  type(cursor) :: c; type(sbls_time_type) :: f
  call align(c, [8, 8, 4, 4]); call copy(c, f%total); call copy(c, f%form); call copy(c, f%factorize)
  call copy(c, f%apply); call copy(c, f%clock_total); call copy(c, f%clock_form); call copy(c, f%clock_factorize)
  call copy(c, f%clock_apply); call align(c, [8, 8, 4, 4])
end subroutine

subroutine copy_sbls_inform_type(c, f)
  type(cursor) :: c; type(sbls_inform_type) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call copy(c, f%sort_status); call copy(c, f%factorization_integer); call copy(c, f%factorization_real)
  call copy(c, f%preconditioner); call copy(c, f%factorization); call copy(c, f%d_plus); call copy(c, f%rank)
  call copy(c, f%rank_def); call copy(c, f%perturbed); call copy(c, f%iter_pcg); call copy(c, f%norm_residual)
  call copy(c, f%alternative); call copy_sbls_time_type(c, f%time); call copy_sls_inform_type(c, f%sls_inform)
  call copy_uls_inform_type(c, f%uls_inform); call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_fit_inform_type(c, f)
  type(cursor) :: c; type(fit_inform_type) :: f
  call align(c, [4, 8, 4, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call align(c, [4, 8, 4, 8])
end subroutine

subroutine copy_roots_inform_type(c, f)
  type(cursor) :: c; type(roots_inform_type) :: f
  call align(c, [4, 8, 4, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call align(c, [4, 8, 4, 8])
end subroutine

subroutine copy_cro_time_type(c, f)
  type(cursor) :: c; type(cro_time_type) :: f
  call align(c, [8, 8, 4, 4]); call copy(c, f%total); call copy(c, f%analyse); call copy(c, f%factorize)
  call copy(c, f%solve); call copy(c, f%clock_total); call copy(c, f%clock_analyse); call copy(c, f%clock_factorize)
  call copy(c, f%clock_solve); call align(c, [8, 8, 4, 4])
end subroutine

subroutine copy_scu_inform_type(c, f)
  type(cursor) :: c; type(scu_inform_type) :: f
  call align(c, [4, 8, 4, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%inertia)
  call align(c, [4, 8, 4, 8])
end subroutine

subroutine copy_ir_inform_type(c, f)
  type(cursor) :: c; type(ir_inform_type) :: f
  call align(c, [8, 8, 4, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call copy(c, f%norm_initial_residual); call copy(c, f%norm_final_residual); call align(c, [8, 8, 4, 8])
end subroutine

subroutine copy_cro_inform_type(c, f)
  type(cursor) :: c; type(cro_inform_type) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call copy(c, f%dependent); call copy_cro_time_type(c, f%time); call copy_sls_inform_type(c, f%sls_inform)
  call copy_sbls_inform_type(c, f%sbls_inform); call copy_uls_inform_type(c, f%uls_inform)
  call copy(c, f%scu_status); call copy_scu_inform_type(c, f%scu_inform); call copy_ir_inform_type(c, f%ir_inform)
  call align(c, [8, 8, 8, 8])
end subroutine

subroutine copy_rpd_inform_type(c, f)
  type(cursor) :: c; type(rpd_inform_type) :: f
  call align(c, [4, 8, 4, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%io_status)
  call copy(c, f%line); call copy(c, f%p_type); call copy(c, f%bad_alloc); call align(c, [4, 8, 4, 8])
end subroutine

subroutine copy_lpb_inform_type(c, f)
  type(cursor) :: c; type(lpb_inform_type) :: f
  call align(c, [8, 8, 8, 8]); call copy(c, f%status); call copy(c, f%alloc_status); call copy(c, f%bad_alloc)
  call copy(c, f%iter); call copy(c, f%factorization_status); call copy(c, f%factorization_integer)
  call copy(c, f%factorization_real); call copy(c, f%nfacts); call copy(c, f%nbacts); call copy(c, f%threads)
  call copy(c, f%obj); call copy(c, f%primal_infeasibility); call copy(c, f%dual_infeasibility)
  call copy(c, f%complementary_slackness); call copy(c, f%init_primal_infeasibility)
  call copy(c, f%init_dual_infeasibility); call copy(c, f%init_complementary_slackness); call copy(c, f%potential)
  call copy(c, f%non_negligible_pivot); call copy(c, f%feasible); call copy(c, f%checkpointsIter)
  call copy(c, f%checkpointsTime); call copy_lpb_time_type(c, f%time); call copy_fdc_inform_type(c, f%fdc_inform)
  call copy_sbls_inform_type(c, f%sbls_inform); call copy_fit_inform_type(c, f%fit_inform)
  call copy_roots_inform_type(c, f%roots_inform); call copy_cro_inform_type(c, f%cro_inform)
  call copy_rpd_inform_type(c, f%rpd_inform); call align(c, [8, 8, 8, 8])
end subroutine

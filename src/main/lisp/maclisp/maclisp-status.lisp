;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: maclisp-streams maclisp-functions status -*-
;;; Maclisp's STATUS and SSTATUS, and its dealings with the operating system. A setting that
;;; means nothing on this machine is remembered, so that a program can read it back.

(define-maclisp-variables
  (pure nil "Asked Maclisp to load code into pure pages.")
  (*pure nil "Asked Maclisp to load constants into pure pages.")
  (*rset t "Asked Maclisp to check more; this machine always checks.")
  (nouuo nil "Asked Maclisp not to link calls.")
  (noret nil "Asked Maclisp to keep free memory.")
  (compiler-state nil "Nil, since Maclisp's compiler is not running.")
  (^a nil "Was set by typing control-A.")
  (^d nil "Asked Maclisp to report on each collection.")
  (errlist nil "The forms that Maclisp evaluated on returning to top level.")
  (fasload nil "Asked Maclisp to warn of redefinitions.")
  (obarray nil "Held Maclisp's table of symbols; here that is the package."))

(setq *maclisp-features*
      (mapcar #'(lambda (name) (intern (get-pname name) "MACLISP"))
              '(bibop bignum fasload hunk funarg roman newio pdp10 its maclisp)))

(defvar *maclisp-status-operations* nil "An alist from keywords to functions of the unevaluated arguments of STATUS.")
(defvar *maclisp-sstatus-operations* nil "The same for SSTATUS.")
(defvar *maclisp-settings* nil "An alist from the keywords of other settings, consed onto their subjects, to their values.")
(defvar *character-macros* nil "An alist from characters to the arguments with which SSTATUS made them macros.")

(defconst *remembered-settings*
  '(:ttyint :tty :toplevel :breaklevel :uuolinks :flush :terpri :interrupt :gctime :divov :+ :_ :pagepause :ttyread
    :ttycons :ttyscan :linmode :gcwho :who1 :who2 :who3 :usrhunk :sendi :calli :abbreviate :punt :mar :gcmin :gcmax
    :gcsize :pdlmax :loser :uctolc :cli :fasload :evalhook :jcl :syntax :chtran))

(defun abbreviation-p (given keyword)
  "Maclisp looks at only the first five letters of an operation."
  (string-equal given keyword 0 0 5 5))

(defun maclisp-status (operator table operation arguments otherwise)
  (let ((entry (or (assq (keyword-named operation) table) (ass #'abbreviation-p operation table)))
        (setting (car (mem #'abbreviation-p operation *remembered-settings*))))
    (cond (entry (apply (cdr entry) arguments))
          (setting (funcall otherwise setting (mapcar #'status-argument arguments)))
          (t (ferror nil "~S is not an operation of ~S" operation operator)))))

(defun status-argument (form)
  (if (and (symbolp form) (not (boundp form))) form (eval form)))

(defun status-character (form)
  (machine-code (character (if (listp form) (eval form) form))))

(defun maclisp-name (text)
  (values (intern (string-upcase text) "MACLISP")))

(defun time-fields (&rest indices)
  (let ((fields (multiple-value-list (time:get-time))))
    (mapcar #'(lambda (index) (nth index fields)) indices)))

(defun maclisp-feature-p (name)
  (not (null (mem #'string-equal name *maclisp-features*))))

(defmacro define-maclisp-status (table &body rows)
  `(progn ,@(mapcan #'(lambda (row)
                        (mapcar #'(lambda (name) `(define-status ,table ,name ,@(cdr row)))
                                (if (atom (car row)) (list (car row)) (car row))))
                    rows)))

(define-maclisp-status *maclisp-status-operations*
  ((:features :feature) (&optional (name nil name-p)) (if name-p (maclisp-feature-p name) (copylist *maclisp-features*)))
  (:nofeature (name) (not (maclisp-feature-p name)))
  ((:uname :xuname :userid :udir :hsname :homedir) (&rest ignore) (maclisp-name (%host-user-name)))
  ((:jname :xjname :subsystem) () (maclisp-name "lisp"))
  ((:site :lispversion) () (maclisp-name "lispm"))
  ((:opsystem-type :filesystem-type) () (maclisp-name "its"))
  (:date () (destructuring-bind (year month day) (time-fields 5 4 3) (list (\ year 100) month day)))
  (:daytime () (time-fields 2 1 0))
  (:dow () (maclisp-name (time:day-of-the-week-string (car (time-fields 6)))))
  (:gctime () 0)
  (:ttysize (&optional ignore) (cons 24 maclisp:linel))
  (:filemode (file) (and (memq (eval file) (cons t *open-files*)) (list (list (maclisp-name "ascii")))))
  (:crunit () (car maclisp:defaultf))
  (:crfile () (cdr maclisp:defaultf))
  (:uread () (and *source-position*
                  (let ((namelist (parse-host-name (car *source-position*)))) (append (cdr namelist) (car namelist)))))
  (:macro (char) (cdr (assq (status-character char) *character-macros*)))
  (:system (symbol) (let ((kind (maclisp:sysp (eval symbol)))) (and kind (list kind))))
  (:status (&optional name) (known-status name *maclisp-status-operations*))
  (:sstatus (&optional name) (known-status name *maclisp-sstatus-operations*)))

(defun known-status (name table)
  (let ((all (append (mapcar #'car table) *remembered-settings*)))
    (if name (not (null (mem #'abbreviation-p name all))) all)))

(define-maclisp-status *maclisp-sstatus-operations*
  (:feature (name) (or (maclisp-feature-p name) (push name *maclisp-features*)) name)
  (:nofeature (name) (setq *maclisp-features* (rem #'string-equal name *maclisp-features*)) name)
  (:random (seed) (random 1) (random-initialize *random-array* (sxhash (eval seed))) t)
  (:macro (char form &optional splicing-p)
    (let ((code (status-character char)) (function (eval form)))
      (push (list* code function (and splicing-p (list splicing-p))) *character-macros*)
      (setsyntax code (if splicing-p ':splicing ':macro) function))))

(defun no-such-facility (name)
  (ferror nil "~S needs the ITS operating system, which this machine lacks" name))

(define-in-dialect "MACLISP"
  (defun status (&quote operation &rest arguments)
    "Asks about the system, as in (STATUS FEATURE name) or (STATUS DATE)."
    (maclisp-status 'status *maclisp-status-operations* operation arguments
                    #'(lambda (setting subjects) (cdr (assoc (cons setting subjects) *maclisp-settings*)))))

  (defun sstatus (&quote operation &rest arguments)
    "Changes a setting, as in (SSTATUS FEATURE name) or (SSTATUS MACRO character function)."
    (maclisp-status 'sstatus *maclisp-sstatus-operations* operation arguments
                    #'(lambda (setting values)
                        (cdar (push (cons (cons setting (butlast values)) (car (last values))) *maclisp-settings*)))))

  (defun setsyntax (char kind argument)
    "Like Zetalisp's SETSYNTAX. A number for the syntax makes the character a letter, or white space if it has bit 100000."
    (let ((code (machine-code (character char))))
      (if (fixp kind) (set-syntax-from-description code (if (bit-test #o100000 kind) 'whitespace 'alphabetic)))
      (setsyntax code (and (symbolp kind) kind) argument)))

  (defun herald (&quote name &optional version ignore)
    "Notes that a package of functions has been loaded, by giving its name a VERSION property."
    (putprop name (or version (caddr (parse-host-name (if *source-position* (car *source-position*) ""))))
             (maclisp-name "version")))

  (defun runtime () "A count of microseconds." (time:microsecond-time))
  (defun time () "A count of seconds, as a flonum." (// (time:microsecond-time) 1e6))
  (defun sleep (seconds) "Waits for some seconds." (process-sleep (fixr (* seconds 60))) seconds)
  (defun gc () "Collects garbage." (gc-immediately) nil)
  (defun quit (&optional ignore) "Leaves Lispm." (%quit))
  (defun valret (&optional command) "With no command for ITS, leaves Lispm." (if command (no-such-facility 'valret) (%quit)))
  (defun syscall (&rest ignore) "An error, since the system calls are those of ITS." (no-such-facility 'syscall))

  (defun suspend (&optional ignore file)
    "Saves the world in a file, if one is named."
    (if file (disk-save (new-maclisp-file file)))
    t)

  (defun nointerrupt (state)
    "Stops or allows switching to other processes, and returns the state as it was."
    (prog1 inhibit-scheduling-flag (setq inhibit-scheduling-flag state)))

  (defun *rset (flag) "Sets the variable of the same name." (setq maclisp:*rset flag))
  (defun nouuo (flag) "Sets the variable of the same name." (setq maclisp:nouuo flag))
  (defun noret (flag) "Sets the variable of the same name." (setq maclisp:noret flag))
  (defun alloc (sizes) "Accepts the sizes of Maclisp's spaces. The heap here grows by itself." (not (null sizes)))
  (defun gctwa (&quote &optional ignore) "Accepts a request to collect unused symbols, which are kept here." 0))
